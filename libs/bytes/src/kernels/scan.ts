import { FRACTION_DIGITS, LARGEST_OFFSET, MOST_SCANNED_DIGITS, type ScanPiece } from '@fieldcast/core/scans';
import { byteOf, COLON, eightOf, MINUS, PLUS, POINT, wordOf, ZERO } from '../ascii';
import type { Body, Label, WasmFunction } from '../wasm/body';
import { I32, I64 } from '../wasm/expressions';
import { kernel } from '../wasm/function';
import type { Types } from '../wasm/signature';
import { type Marks, takeAmount, unitsOf } from './numbers/amounts';
import { beyondNine, digitsBefore, isDigit, takeDigits, tenTo, valueOf, WORD_DIGITS } from './numbers/digits';
import { SPAN, type Span } from './spans';

type Piece<Kind> = Extract<ScanPiece, { kind: Kind }>;
type Results = Types & { readonly matched: typeof I32 };

export const outputName = (index: number): string => `output${index}`;

export const marksOf = ({ mark = '.', separator }: Piece<'decimal'>): Marks => ({
  mark: byteOf(mark),
  separator: separator?.charCodeAt(0),
});

/** The kernel for one of the IR's scans. Where the text does not match, all its outputs are 0. */
export function scan(pieces: readonly ScanPiece[], outputCount: number): WasmFunction<typeof SPAN, Results> {
  const names = Array.from({ length: outputCount }, (_, index) => outputName(index));
  const results: Results = { matched: I32, ...Object.fromEntries(names.map((name) => [name, I64])) };
  const name = `scan${JSON.stringify(pieces.map((piece) => ({ ...piece, name: undefined })))}`;
  return kernel(name, SPAN, results, (f, text) => {
    const outputs = names.map(() => f.declare(I64));
    const give = (matched: number, values: readonly (I64 | number)[]) =>
      f.return({
        matched,
        ...Object.fromEntries(names.map((each, index) => [each, values[index] ?? 0])),
      } as never);
    f.block((mismatch) => (scanInPlace(f, pieces, text, outputs, mismatch), give(1, outputs)));
    give(0, []);
  });
}

/** Emits a scan in place. It jumps where the text does not match. */
export function scanInPlace<R extends Types>(
  f: Body<R>,
  pieces: readonly ScanPiece[],
  { start, end }: Span,
  outputs: readonly I64[],
  mismatch: Label,
): void {
  f.scoped(() =>
    f.block((done) =>
      new Scanner(f, f.let(start), f.hold(end), mismatch).read(pieces.map(inBytes), (read) => {
        outputs.forEach((output, index) => f.set(output, read[index] ?? 0));
        f.jump(done);
      }),
    ),
  );
}

/** From here on, a character of a piece's texts stands for one byte of their UTF-8. */
function inBytes(piece: ScanPiece): ScanPiece {
  const spread = (text: string) => Buffer.from(text).toString('latin1');
  if (piece.kind === 'literal') return { ...piece, text: spread(piece.text) };
  return piece.kind === 'word' ? { ...piece, words: piece.words.map(spread) } : piece;
}

const bitsOf = (bytes: string) => wordOf(Buffer.from(bytes, 'latin1'));

/** The size of a piece that is always so long, and fits in a word. */
function fixedSize(piece: ScanPiece | undefined): number {
  const size =
    piece?.kind === 'literal'
      ? piece.text.length
      : piece?.kind === 'digits' && piece.min === piece.max
        ? piece.max
        : Infinity;
  return size <= WORD_DIGITS ? size : Infinity;
}

class Scanner<R extends Types> {
  constructor(
    private readonly f: Body<R>,
    private readonly at: I32,
    private readonly end: I32,
    private readonly mismatch: Label,
  ) {}

  read(pieces: readonly ScanPiece[], finish: (outputs: readonly I64[]) => void): void {
    const outputs: I64[] = [];
    for (let next = 0; next < pieces.length;) {
      if (pieces[next]?.kind === 'mayEnd') this.f.if(this.at.eq(this.end), () => finish(outputs));
      const run: ScanPiece[] = [];
      for (let size = 0; (size += fixedSize(pieces[next])) <= WORD_DIGITS;) run.push(pieces[next++]!);
      outputs.push(...(run.length > 0 ? this.#fixed(run) : this.#varying(pieces[next++]!)));
      // Only a varying piece needs to start within the text.
      const isCheckedLater = next === pieces.length || fixedSize(pieces[next]) < Infinity;
      if (run.length > 0 && !isCheckedLater) this.#refuseIf(this.at.gt(this.end));
    }
    this.#refuseIf(this.at.ne(this.end));
    finish(outputs);
  }

  /** Checks a word's worth of digits and literals at once. */
  #fixed(run: readonly ScanPiece[]): I64[] {
    const { f, at } = this;
    const spell = (digit: string, literal: (text: string) => string) =>
      run
        .map((piece) => (piece.kind === 'literal' ? literal(piece.text) : digit.repeat(fixedSize(piece))))
        .join('');
    const template = spell('0', (text) => text);
    // Added to a byte, these reach its top bit if it is above 9, or above 0.
    const headroom = spell('\x76', (text) => '\x7f'.repeat(text.length));
    const used = (1n << BigInt(8 * template.length)) - 1n;
    const digits = f.let(I64.at(at).xor(bitsOf(template)).and(used));
    f.increase(at, template.length);
    this.#refuseIf(digits.add(bitsOf(headroom)).or(digits).and(eightOf(0x80)).ne(0));

    const twos = f.let(digits.mul(10).add(digits.shrU(8)));
    let offset = 0;
    return run.flatMap((piece) => {
      const [first, last] = [offset, (offset += fixedSize(piece))];
      if (piece.kind === 'literal') return [];
      const isOdd = (last - first) % 2 === 1;
      let value = (isOdd ? digits : twos).shrU(8 * first).and(0xff);
      for (let place = first + (isOdd ? 1 : 2); place < last; place += 2)
        value = value.mul(100).add(twos.shrU(8 * place).and(0xff));
      return f.let(value);
    });
  }

  #varying(piece: ScanPiece): I64[] {
    switch (piece.kind) {
      case 'mayEnd':
        return [];
      case 'literal':
        return (this.#word([piece.text], 0), []);
      case 'word':
        return [this.#word(piece.words, piece.first ?? 0)];
      case 'digits':
        return [this.#number(piece.min, piece.max)];
      case 'integer':
        return this.#signed(() => [this.#integer(piece.max)]);
      case 'decimal':
        return this.#signed(() => this.#decimal(piece));
      case 'fraction':
        return this.#fraction();
      case 'offset':
        return this.#offset();
    }
  }

  #number(least: number, most: number): I64 {
    const value = this.f.let(I64.of(0));
    this.#digits(value, least, most);
    return value;
  }

  #integer(most: number): I64 {
    const { f, at, end } = this;
    const value = f.declare(I64);
    f.block((done) => {
      f.block((other) => {
        const size = f.let(end.sub(at));
        f.jumpIf(size.isWithin(1, Math.min(most, WORD_DIGITS)).isZero(), other);
        const word = f.let(digitsBefore(end, size)[1]);
        f.jumpIf(beyondNine(word).ne(0), other);
        f.set(value, valueOf(word));
        f.set(at, end);
        f.jump(done);
      });
      f.set(value, this.#number(1, most));
    });
    return value;
  }

  /** Reads digits onto `value`, and gives their count. `room` is a lower limit than `most`. */
  #digits(value: I64, least: number, most: number, room: I32 | number = most): I32 {
    const { f, at, end } = this;
    const start = f.let(at);
    if (most > 2) takeDigits(f, at, f.let(end.min(f.let(at.add(room)))), value, most);
    for (let count = 0; most <= 2 && count < most; count++) {
      const isTaken = f.let(isDigit(I32.byteAt(at)).and(at.lt(end)));
      f.set(value, isTaken.choose(value.mul(10).add(I32.byteAt(at).xor(ZERO).widen()), value));
      f.increase(at, isTaken);
    }
    const count = f.let(at.sub(start));
    if (least > 0) this.#refuseIf(count.lt(least));
    return count;
  }

  #signed(magnitude: () => I64[]): I64[] {
    const isNegative = this.#skip(MINUS);
    const [value, ...others] = magnitude() as [I64];
    return [this.f.let(isNegative.choose(value.negated(), value)), ...others];
  }

  #decimal(piece: Piece<'decimal'>): I64[] {
    const { f, at, end } = this;
    const [units, places] = [f.let(I64.of(0)), f.let(I64.of(0))];
    f.block((done) => {
      f.block((longer) => {
        const short = takeAmount(f, { start: at, end }, marksOf(piece), longer);
        f.set(units, unitsOf(short));
        f.set(places, short.places.widen());
        f.jump(done);
      });
      this.#anyDecimal(piece, units, places);
    });
    if (piece.places === undefined) return [units, places];
    const added = f.let(I32.of(piece.places).sub(places.narrow()));
    f.if(
      added.ge(0),
      () => {
        this.#refuseIf(units.ge(tenTo(I32.of(MOST_SCANNED_DIGITS).sub(added))));
        f.set(units, units.mul(tenTo(added)));
      },
      () => {
        const divisor = f.let(tenTo(I32.of(0).sub(added)));
        this.#refuseIf(units.remU(divisor).ne(0));
        f.set(units, units.divU(divisor));
      },
    );
    return [units];
  }

  #anyDecimal({ mark = '.', separator }: Piece<'decimal'>, units: I64, places: I64): void {
    const { f } = this;
    const first = f.let(I32.byteAt(this.at));
    const count = this.#digits(units, 1, MOST_SCANNED_DIGITS);
    if (separator !== undefined) {
      f.if(count.le(3).and(first.ne(ZERO)), () =>
        f.loop((done) => {
          f.jumpIf(this.#skip(byteOf(separator)).isZero(), done);
          f.increase(count, 3);
          this.#refuseIf(count.gt(MOST_SCANNED_DIGITS));
          this.#digits(units, 3, 3);
        }),
      );
    }
    const room = I32.of(MOST_SCANNED_DIGITS).sub(count);
    f.if(this.#skip(byteOf(mark)), () =>
      f.set(places, this.#digits(units, 1, MOST_SCANNED_DIGITS, room).widen()),
    );
  }

  #fraction(): I64[] {
    const { f } = this;
    const [billionths, places] = [f.let(I64.of(0)), f.let(I64.of(0))];
    f.if(this.#skip(POINT), () => {
      const count = this.#digits(billionths, 1, FRACTION_DIGITS);
      f.set(billionths, billionths.mul(tenTo(I32.of(FRACTION_DIGITS).sub(count))));
      f.set(places, count.widen());
    });
    return [billionths, places];
  }

  #offset(): I64[] {
    const { f, at, end } = this;
    const [seconds, form] = [f.declare(I64), f.declare(I64)];
    const give = (outputs: readonly I64[]) => (f.set(seconds, outputs[0]!), f.set(form, outputs[1]!));
    const sign = f.let(I32.byteAt(at));
    const isUsual = end
      .sub(at)
      .eq('+01:00'.length)
      .and(sign.isOneOf([PLUS, MINUS]))
      .and(I32.byteAt(at, 3).eq(COLON));
    f.if(
      isUsual,
      () => give(this.#usualOffset(sign)),
      () => give(this.#anyOffset()),
    );
    return [seconds, form];
  }

  #usualOffset(sign: I32): I64[] {
    this.f.increase(this.at);
    const two: ScanPiece = { kind: 'digits', name: '', min: 2, max: 2 };
    const [hours, minutes] = this.#fixed([two, { kind: 'literal', text: ':' }, two]) as [I64, I64];
    const seconds = this.f.let(hours.mul(3600).add(minutes.mul(60)));
    this.#refuseIf(minutes.gt(59));
    this.#refuseIf(seconds.gt(LARGEST_OFFSET));
    return [sign.eq(MINUS).choose(seconds.negated(), seconds), I64.of(2)];
  }

  #anyOffset(): I64[] {
    const { f, at } = this;
    const [seconds, form] = [f.let(I64.of(0)), f.let(this.#skip(byteOf('Z')).widen())];
    const sign = f.let(I32.byteAt(at));
    f.if(
      form
        .isZero()
        .and(at.lt(this.end))
        .and(sign.isOneOf([PLUS, MINUS])),
      () => {
        f.increase(at);
        const [hours, hasColon, minutes] = [this.#number(2, 2), this.#skip(COLON), f.let(I64.of(0))];
        const count = this.#digits(minutes, 0, 2);
        f.set(seconds, hours.mul(3600).add(minutes.mul(60)));
        this.#refuseIf(
          count.ne(2).and(count.or(hasColon).ne(0)).or(minutes.gt(59)).or(seconds.gt(LARGEST_OFFSET)),
        );
        f.set(seconds, sign.eq(MINUS).choose(seconds.negated(), seconds));
        f.set(form, 2);
      },
    );
    return [seconds, form];
  }

  /** Tries every word, from the last, so that which one it is costs no branch. */
  #word(words: readonly string[], first: number): I64 {
    const { f, at } = this;
    const [room, head, found] = [f.let(this.end.sub(at)), f.let(I64.at(at)), f.let(I64.of(-1))];
    [...words.entries()].reverse().forEach(([position, word]) => {
      let isThere = room.ge(word.length);
      for (let offset = 0; offset < word.length; offset += 8) {
        const part = word.slice(offset, offset + 8);
        const bytes = offset === 0 ? head : I64.at(at, offset);
        isThere = isThere.and(bytes.and((1n << BigInt(8 * part.length)) - 1n).eq(bitsOf(part)));
      }
      f.set(found, isThere.choose(I64.of(position * 2 ** 32 + word.length), found));
    });
    this.#refuseIf(found.lt(0));
    f.increase(at, found.narrow());
    return f.let(found.shrU(32).add(first));
  }

  #skip(byte: number): I32 {
    const isThere = this.f.let(I32.byteAt(this.at).eq(byte).and(this.at.lt(this.end)));
    this.f.increase(this.at, isThere);
    return isThere;
  }

  #refuseIf(condition: I32): void {
    this.f.jumpIf(condition, this.mismatch);
  }
}
