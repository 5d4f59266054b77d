import { MINUS, NINE, POINT, ZERO } from '../../ascii';
import { TABLES } from '../../memory-map';
import type { Body, Label } from '../../wasm/body';
import { I32, type I64, V128, VECTOR_BYTES } from '../../wasm/expressions';
import type { Types } from '../../wasm/signature';
import { keep, lowBits, reserve, sizeOf, type Span } from '../spans';
import { valueOf, WORD_DIGITS } from './digits';

// Amounts of up to fifteen bytes, such as `1.234,50`. Their shape picks a swizzle, so it costs no branch.
// These emit code in place, and jump to `unusual` for any other text.

export interface Marks {
  readonly mark: number;
  readonly separator?: number;
}

export const LONGEST_AMOUNT = VECTOR_BYTES - 1;
/** Three digits and their separator. */
const GROUP_BYTES = 4;
const MOST_GROUPS = VECTOR_BYTES / GROUP_BYTES;
const NO_LANE = 0x80;

/** Checks the digits, separators and mark from `first` on, as far as they go before `end`. */
function measure<R extends Types>(
  f: Body<R>,
  first: I32,
  end: I32,
  { mark, separator }: Marks,
  unusual: Label,
) {
  const bytes = f.let(V128.at(first));
  const [digits, marks] = [f.let(bytes.isWithin(ZERO, NINE).mask()), f.let(bytes.eq(mark).mask())];
  const separators = f.let(separator === undefined ? I32.of(0) : bytes.eq(separator).mask());
  const run = f.let(digits.or(marks).or(separators).xor(-1).ctz());
  const room = f.let(end.sub(first));
  f.jumpIf(room.le(0), unusual);
  // It ends with its last digit.
  const size = f.let(I32.of(32).sub(digits.and(lowBits(run.min(room))).clz()));
  f.jumpIfAny(
    [digits.and(1).isZero(), size.gt(LONGEST_AMOUNT), run.eq(VECTOR_BYTES).and(room.gt(size))],
    unusual,
  );
  const lanes = f.let(lowBits(size));
  f.set(marks, marks.and(lanes));
  f.set(separators, separators.and(lanes));
  f.jumpIf(marks.and(marks.sub(1)), unusual);
  const whole = f.let(marks.or(lanes.add(1)).ctz());
  if (separator !== undefined) {
    const groups = I32.byteAt(first).eq(ZERO).choose(I32.of(0), I32.of(0x1111).shl(whole).shrU(VECTOR_BYTES));
    f.jumpIf(separators.choose(separators.xor(groups), separators), unusual);
  }
  return { bytes, size, whole, separators, places: f.let(size.sub(whole).sub(marks.ne(0))) };
}

/** An amount's digits, from 0 to 9, in the last lanes. The others are 0. */
export interface Amount {
  readonly digits: V128;
  readonly places: I32;
}

/** Of the `size` bytes before `end`, whose shape has been checked. */
export function amountBefore<R extends Types>(
  f: Body<R>,
  end: I32,
  size: I32,
  places: I32,
  isGrouped?: I32,
): Amount {
  const shape = isGrouped ? places.add(isGrouped.mul(VECTOR_BYTES)) : places;
  const digits = V128.at(end.sub(VECTOR_BYTES))
    .xor(ZERO)
    .and(V128.at(size, TABLES.suffixMask))
    .swizzle(V128.at(shape.mul(VECTOR_BYTES), TABLES.amountDigits));
  return { digits: f.let(digits), places };
}

/** Reads an amount without a sign, and moves `start` past it. */
export function takeAmount<R extends Types>(
  f: Body<R>,
  { start: at, end }: Span,
  marks: Marks,
  unusual: Label,
): Amount {
  const { size, places, separators } = measure(f, at, end, marks, unusual);
  f.increase(at, size);
  return amountBefore(f, at, size, places, separators.ne(0));
}

/** The number without its mark. */
export const unitsOf = ({ digits }: Amount): I64 =>
  valueOf(digits.half(0))
    .mul(10 ** WORD_DIGITS)
    .add(valueOf(digits.half(1)));

/** Towards the first lane, by -16 to 16. */
const moved = (digits: V128, lanes: I32) => digits.swizzle(V128.at(lanes.add(TABLES.lanes + VECTOR_BYTES)));
const zerosOf = (digits: V128) => digits.eq(0).mask();

/** The same number with so many places. It jumps if that would lose a digit, or take sixteen. */
export function atPlaces<R extends Types>(
  f: Body<R>,
  amount: Amount,
  places: number,
  unusual: Label,
): Amount {
  const digits = f.let(moved(amount.digits, I32.of(places).sub(amount.places)));
  f.jumpIf(zerosOf(digits).or(1).popcnt().ne(zerosOf(amount.digits).popcnt()), unusual);
  return { digits, places: I32.of(places) };
}

/** Writes the units as an integer, without working out their value. */
export function putUnits<R extends Types>(f: Body<R>, o: I32, { digits }: Amount, isNegative: I32): void {
  const significant = f.let(zerosOf(digits).xor(0xffff));
  f.storeByte(o, MINUS);
  f.increase(o, isNegative.and(significant.ne(0)));
  const skipped = f.let(significant.or(1 << LONGEST_AMOUNT).ctz());
  f.store(o, moved(digits, skipped).xor(ZERO));
  f.set(o, o.add(VECTOR_BYTES).sub(skipped));
}

/** Copies an amount as a decimal is held: with a point, and without separators. */
export function tidyAmount<R extends Types>(f: Body<R>, text: Span, marks: Marks, unusual: Label): Span {
  const isNegative = f.let(I32.byteAt(text.start).eq(MINUS));
  const first = f.let(text.start.add(isNegative));
  const { bytes, size, whole, separators } = measure(f, first, text.end, marks, unusual);
  f.jumpIf(first.add(size).ne(text.end), unusual);
  f.if(I32.byteAt(first).eq(ZERO), () => {
    const significant = bytes
      .isWithin(ZERO + 1, NINE)
      .mask()
      .and(lowBits(size));
    f.jumpIfAny([whole.ne(1), isNegative.and(significant.isZero())], unusual);
  });
  const [signed, dropped] = [f.let(V128.at(text.start)), f.let(separators.popcnt())];
  const shape = whole.add(isNegative).mul(MOST_GROUPS).add(dropped);
  const start = reserve(f, VECTOR_BYTES);
  f.store(
    start,
    signed
      .xor(signed.eq(marks.mark).and(marks.mark ^ POINT))
      .swizzle(V128.at(shape.mul(VECTOR_BYTES), TABLES.ungrouped)),
  );
  const end = f.let(start.add(sizeOf(text)).sub(dropped));
  keep(f, end);
  return { start, end };
}

export function fillAmountTables(memory: Buffer): void {
  memory.fill(NO_LANE, TABLES.lanes, TABLES.lanes + 3 * VECTOR_BYTES);
  for (let lane = 0; lane < VECTOR_BYTES; lane++) memory[TABLES.lanes + VECTOR_BYTES + lane] = lane;
  let at = TABLES.amountDigits;
  for (const groupBytes of [Infinity, GROUP_BYTES]) {
    for (let places = 0; places < VECTOR_BYTES; places++, at += VECTOR_BYTES) {
      const whole = VECTOR_BYTES - (places === 0 ? 0 : places + 1);
      let to = at + VECTOR_BYTES;
      for (let lane = LONGEST_AMOUNT; lane >= 0; lane--)
        if (lane > whole || (whole - lane) % groupBytes !== 0) memory[--to] = lane;
      while (to > at) memory[--to] = NO_LANE;
    }
  }
  at = TABLES.ungrouped;
  for (let whole = 0; whole <= VECTOR_BYTES; whole++) {
    for (let count = 0; count < MOST_GROUPS; count++, at += VECTOR_BYTES) {
      for (let lane = 0, to = at; lane < VECTOR_BYTES; lane++) {
        const group = (whole - lane) / GROUP_BYTES;
        if (group < 1 || group > count || group % 1 !== 0) memory[to++] = lane;
      }
    }
  }
}
