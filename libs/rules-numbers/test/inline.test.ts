import { parseExact } from '@fieldcast/core/runtime';
import fc from 'fast-check';
import { withRules } from '../../../test/rules/fields';
import { numbers } from '../src';
import * as general from '../src/general/convert';
import { print } from '../src/general/spelling';
import { readFormat } from '../src/tags';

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
  ['pad_18: string', 'scale_2: int64', '-00000000000004.25', -425n],
  ['pad_8: string', 'scale_2: int32', '+0004.25', 425],
  ['string', 'scale_2: int32', '    4.25 ', 425],
  ['decimalComma: string', 'withThousands: string', '1.234,567890123', '1,234.567890123'],
  ['float64', 'scale_2_round_toCeiling: decimal', 0.1 + 0.2, '0.31'],
  ['float64', 'scale_2_round_halfEven: decimal', 200 / 3, '66.67'],
  ['float64', 'asPercent: string', 0.075, '7.5%'],
  ['asPercent: string', 'float64', '-7.5%', -0.075],
  ['asCurrency_USD_withThousands_minusAsParens: string', 'minusAtEnd: string', '($1,007.25)', '1007.25-'],
  ['asCurrency_EUR_after_spaced_decimalComma: string', 'asCurrency_EUR: string', '-7,25\u00a0€', '-€7.25'],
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
    // Some have 17 digits, and lie next to a tie.
    float64: (parts) => Number(plain(parts)) * (1 + ((parts[1].length % 3) - 1) * Number.EPSILON),
    decimal: plain,
    string: (parts, format) => print(parseExact(plain(parts)), format),
  };
  const maybe = (...tags) => fc.option(fc.constantFrom(...tags), { nil: '', freq: 2 });
  const modes = 'halfUp halfEven halfDown halfCeiling down awayFromZero toCeiling toFloor'.split(' ');
  const field = fc
    .tuple(
      fc.constantFrom('string', ...Object.keys(valuesOf)),
      maybe(...[0, 1, 2, 2, 3, 4, 8, 13, 14, 15, 16].map((places) => `scale_${places}`)),
      maybe(...modes.map((mode) => `round_${mode}`)),
      maybe('asPercent', 'asCurrency_USD', 'asCurrency_EUR_after_spaced'),
      maybe('pad_1', 'pad_9', 'pad_20', 'withThousands', 'withThousands_space', 'noThousands'),
      maybe('decimalComma'),
      maybe('minusAsParens', 'minusAtEnd'),
    )
    .map(([type, scale, round, ...marks]) => {
      const tags = [
        scale,
        (scale || type.startsWith('int')) && round,
        ...marks.filter((mark) => type === 'string' || mark === 'asPercent'),
      ].filter(Boolean);
      const words = new Map(tags.map((tag) => [tag.split('_')[0], tag.split('_').slice(1)]));
      return { type, tags: tags.join('_'), format: readFormat({ type: { kind: type }, tags: words }) };
    });
  const exactly = { int32: 'numberAsInt32', int64: 'numberAsInt64', float64: 'numberAsFloat64' };

  const agree = fc.property(
    field,
    field,
    fc.array(number, { minLength: 30, maxLength: 30 }),
    (from, to, inputs) => {
      fc.pre(from.tags + to.tags !== '');
      const { tryMapAll } = compile(...[from, to].map(({ type, tags }) => ({ x: { type, tags } })));
      for (const x of inputs.map((parts) => valuesOf[from.type](parts, from.format))) {
        const expected = general[exactly[to.type] ?? 'numberAsText'](x, from.format, to.format);
        expect(tryMapAll([{ x }]).records[0]?.x).toBe(expected);
      }
    },
  );
  fc.assert(agree, { seed: 1, numRuns: 200 });
});
