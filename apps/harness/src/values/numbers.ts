import fc from 'fast-check';
import type { Slot, Tags } from '../reference/names/slot';
import { decimalOf, printDecimal } from '../reference/values/decimals';
import { writeNumberText } from '../reference/values/number-text';
import { hasNumberTag } from '../reference/values/numbers';
import { pick, pickWord, roughened, weighted } from './choices';

const around = (...limits: bigint[]) =>
  limits.flatMap((limit) => [-1n, 0n, 1n].flatMap((step) => [limit + step, -limit - step]));

const INTEGER_EDGES = around(
  0n,
  10n,
  128n,
  2n ** 24n,
  1000n,
  10n ** 9n,
  2n ** 31n,
  10n ** 15n,
  2n ** 53n,
  2n ** 63n,
);
const FLOAT_EDGES = [
  0,
  -0,
  0.1,
  0.1 + 0.2,
  1.005,
  3.1415927,
  1.4e-45,
  3.4028235e38,
  2.5,
  1e21,
  1e-7,
  5e-324,
  Number.MAX_VALUE,
  2 ** 60,
];

const integers = weighted(
  [4, fc.bigInt(-20n, 2000n)],
  [2, fc.bigInt(-(2n ** 31n), 2n ** 31n - 1n)],
  [1, fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)],
  [2, pick(INTEGER_EDGES)],
);

/** The endings make ties for rounding, and zeros that can go without loss. */
const units = fc.tuple(integers, pickWord('   0 00 000 5 50 500 49 51')).map(([a, b]) => BigInt(a + b));

export const decimals = weighted(
  [3, integers.map(String)],
  [5, fc.record({ units, places: fc.nat(4) }).map(printDecimal)],
  [1, fc.record({ units, places: fc.nat(32) }).map(printDecimal)],
  [
    1,
    pickWord(
      '-0 -0.00 007 -00.50 0.10000000000000001 0.100000000000000010 0.30000000000000004 9007199254740993 -1.0',
    ),
  ],
);

export const floats = weighted(
  [6, decimals.map(Number)],
  [1, fc.double({ noNaN: true, noDefaultInfinity: true })],
  [1, pick(FLOAT_EDGES)],
);

/** Whole numbers as a field holds them: an `int64` is sometimes given as a `number`. */
export function heldAsInteger(values: fc.Arbitrary<bigint>, kind: string): fc.Arbitrary<number | bigint> {
  if (kind === 'int32') return values.map(Number);
  return weighted<number | bigint>([4, values], [1, values.map(Number)]);
}

const ODD_NUMERALS =
  '+5 .5 5. -.5 +0 -0 00012 12.0 1e3 1.5E-3 1.23E+11 0E-8 120e-1 1e400 1e-400 0e999 0x1F 1_000 1,5 1,000 Infinity NaN - . + --1';

const ODD_AMOUNTS =
  '1.5 12.34,5 1.234 0.123 0,123 1.2345 ,5 5, +1.000,0 1,234,56 $-1 -$-0 (-5) -5- -0- (5 $(5) ($0) 5+ €5 US$5 5kr. %5 (8)% \u22125';

/** Text as the field writes it, or as it would without its thousands separators. */
function spelt(numbers: fc.Arbitrary<string>, tags: Tags): fc.Arbitrary<string> {
  const ungrouped = new Map([...tags, ['noThousands', '']]);
  ungrouped.delete('withThousands');
  return fc
    .tuple(numbers, pick([tags, tags, ungrouped]))
    .map(([text, how]) => writeNumberText(decimalOf(text), how));
}

export function numberValues(slot: Slot): fc.Arbitrary<unknown> {
  const {
    type: { kind },
    tags,
  } = slot;
  if (kind === 'int32' || kind === 'int64') return heldAsInteger(weighted([2, integers], [1, units]), kind);
  if (kind === 'float64') return floats;
  if (kind === 'decimal') return decimals;
  if (hasNumberTag(slot))
    return roughened(
      weighted([8, spelt(decimals, tags)], [1, pickWord(ODD_AMOUNTS)], [1, pickWord(ODD_NUMERALS)]),
    );
  return roughened(weighted([6, decimals], [1, floats.map(String)], [2, pickWord(ODD_NUMERALS)]));
}

/** Numbers that lie halfway between two that the target holds, where the source has the places for them. */
export function ties(source: Slot, target: Slot): fc.Arbitrary<unknown> {
  const { kind } = source.type;
  const places = Number(target.tags.get('scale') ?? 0) + 1;
  const halves = fc.bigInt(-999n, 999n).map((kept) => ({ units: kept * 10n + 5n, places }));
  if (kind === 'int32' || kind === 'int64') {
    const spare = Math.max(0, Number(source.tags.get('scale') ?? 0) - places);
    return heldAsInteger(
      halves.map((half) => half.units * 10n ** BigInt(spare)),
      kind,
    );
  }
  const texts = halves.map(printDecimal);
  if (kind === 'float64') return texts.map(Number);
  return kind === 'string' ? spelt(texts, source.tags) : texts;
}
