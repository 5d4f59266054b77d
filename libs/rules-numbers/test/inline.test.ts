import fc from 'fast-check';
import { withRules } from '../../../test/rules/fields';
import { numbers } from '../src';
import * as general from '../src/general/convert';

jest.mock('../src/general/convert', () => {
  const actual = jest.requireActual('../src/general/convert');
  return Object.fromEntries(Object.entries(actual).map(([name, run]) => [name, jest.fn(run)]));
});

const { check, compile } = withRules([numbers()]);
const HELPERS = [general.numberAsText, general.numberAsInt32, general.numberAsInt64, general.numberAsFloat64];
const generalCalls = () => HELPERS.reduce((sum, { mock }) => sum + mock.calls.length, 0);

beforeEach(() => jest.clearAllMocks());

test.each([
  ['scale_2: int32', 'decimal', -1999, '-19.99'],
  ['scale_3: int64', 'scale_2_round_halfEven: int64', 999999999999985n, 99999999999998n],
  ['string', 'scale_2: int32', '19.9', 1990],
  ['float64', 'scale_2_round_halfUp: string', 1.005, '1.01'],
  ['decimalComma: string', 'float64', '-1.234.567,50', -1234567.5],
  ['decimal', 'decimalComma: string', '1234.5', '1.234,5'],
  ['decimal', 'pad_8: string', '-4.25', '-0004.25'],
])('%s → %s converts a usual value without the general path', (from, to, input, result) => {
  check(from, to, [[input, result]]);
  expect(generalCalls()).toBe(0);
});

test('16 digits take the general path', () => {
  check('scale_2: int64', 'decimal', [[10n ** 15n, '10000000000000.00']]);
  expect(generalCalls()).toBe(2);
});

test('the inline path agrees with the general one', () => {
  const digits = (minLength, maxLength) =>
    fc.string({ unit: fc.constantFrom(...'0005599123'), minLength, maxLength, size: 'max' });
  const number = fc.tuple(fc.constantFrom('', '-'), digits(1, 16), digits(0, 8));
  const plain = ([sign, whole, fraction]) => sign + whole + (fraction && `.${fraction}`);
  const valuesOf = {
    int32: ([sign, whole]) => Number(sign + whole) | 0,
    int64: ([sign, whole]) => BigInt(sign + whole),
    float64: (parts) => Number(plain(parts)),
    decimal: plain,
    string: plain,
  };
  const withComma = ([sign, whole, fraction]) =>
    sign +
    (fraction.length % 4 ? whole.replace(/\B(?=(\d{3})+$)/g, '.') : whole) +
    (fraction && `,${fraction}`);
  const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
  const format = fc
    .record({
      kind: fc.constantFrom('string', ...Object.keys(valuesOf)),
      scale: maybe(fc.oneof(fc.nat(4), fc.nat(16))),
      round: maybe(fc.constantFrom('halfUp', 'halfEven', 'down')),
      pad: maybe(fc.nat(20)),
      comma: fc.boolean(),
    })
    .map(({ kind, scale, round, pad, comma }) => ({
      kind,
      scale,
      round: scale !== undefined || kind.startsWith('int') ? round : undefined,
      ...(kind === 'string' && { pad, comma }),
    }));
  const tagsOf = (each) =>
    [
      ...['scale', 'round', 'pad']
        .filter((tag) => each[tag] !== undefined)
        .map((tag) => `${tag}_${each[tag]}`),
      ...(each.comma ? ['decimalComma'] : []),
    ].join('_');
  const exactly = { int32: 'numberAsInt32', int64: 'numberAsInt64', float64: 'numberAsFloat64' };

  const agree = fc.property(
    format,
    format,
    fc.array(number, { minLength: 30, maxLength: 30 }),
    (from, to, inputs) => {
      fc.pre(tagsOf(from) + tagsOf(to) !== '');
      const { tryMapAll } = compile(
        ...[from, to].map((each) => ({ x: { type: each.kind, tags: tagsOf(each) } })),
      );
      for (const x of inputs.map(from.comma ? withComma : valuesOf[from.kind])) {
        expect(tryMapAll([{ x }]).records[0]?.x).toBe(
          general[exactly[to.kind] ?? 'numberAsText'](x, from, to),
        );
      }
    },
  );
  fc.assert(agree, { seed: 1, numRuns: 200 });
});
