import { join } from 'node:path';
import { defaults } from '@fieldcast/rules-defaults';
import { nullability } from '@fieldcast/rules-nullability';
import { fails, readConformance, withRules } from '../../../test/rules/fields';
import { numbers } from '../src';

const { converts, refuses, check, compile } = withRules([numbers(), defaults(), nullability()]);
const bad = (...inputs) => inputs.map((input) => [input, fails('invalid-number')]);

test('rounding modes and marks give the answers of BigDecimal and DecimalFormat', () => {
  const lines = readConformance(join(__dirname, 'fixtures/jdk.ndjson'), 'invalid-number');
  expect(lines).toHaveLength(33);
  for (const { from, to, cases } of lines) check(from, to, cases);
});

describe('currencies', () => {
  converts(
    'asCurrency_USD: string',
    'decimal',
    ...['-$1.80', '$-1.80', '-1.80', ' -US$ 1.80', '-1.80 USD', '\u2212$1.80'].map((text) => [text, '-1.80']),
    ...bad('€1.80', 'CA$1.80', '$$1', '$1$', '-$-1', '-$-0', '$', '$ -', '$1,000', '($1)'),
  );
  converts('asCurrency_EUR_after_spaced_decimalComma: string', 'scale_2: int32', ['1.204,50\u00a0€', 120450]);
  converts('asCurrency_DKK: string', 'decimal', ['kr. 12', '12'], ['kr12', '12']);
  converts('decimal', 'asCurrency_EUR_code_after_spaced: string', ['-3.5', '-3.5 EUR']);
  converts(
    'decimal',
    'asCurrency_USD_minusAsParens_pad_9: string',
    ['-3.5', '($0003.5)'],
    ['3', '$00000003'],
  );
  refuses('decimal', 'asCurrency: string', 'invalid-tag', /as in asCurrency_USD/);
  refuses('decimal', 'asCurrency_USD: decimal', 'invalid-tag', /Make the field a string/);
});

describe('percent', () => {
  converts('asPercent: string', 'float64', ['8%', 0.08], ['-12.5 %', -0.125], ['7%', 0.07], ...bad('8', '%'));
  converts('float64', 'asPercent: string', [0.07, '7%'], [1.5, '150%'], [0.1 + 0.2, '30.000000000000004%']);
  converts('float64', 'asPercent_scale_1_round_halfUp: string', [2 / 3, '66.7%'], [0.0005, '0.1%']);
  converts('asPercent: int32', 'decimal', [8, '0.08'], [100, '1.00']);
  converts('decimal', 'asPercent_scale_2: int32', ['0.0825', 825], ...bad('0.08255'));
  converts('asPercent: string', 'asPercent: string', ['12.50%', '12.50%']);
  refuses('decimal', 'asPercent_asCurrency_USD: string', 'invalid-tag', /do not go together/);
});

describe('thousands', () => {
  converts(
    'withThousands: string',
    'int32',
    ['1,234,567', 1234567],
    ['1234', 1234],
    ...bad('1,23', '0,123', '1234,567', '1 234'),
  );
  converts('withThousands_space: string', 'decimal', ['1 234.5', '1234.5'], ['1\u202f234.5', '1234.5']);
  converts(
    'decimalComma_noThousands: string',
    'decimalComma_noThousands: string',
    ['1234,5', '1234,5'],
    ...bad('1.234'),
  );
});

describe('other minus signs', () => {
  converts(
    'minusAsParens_asCurrency_USD: string',
    'decimal',
    ...['(7.25)', '($7.25)', '$ (7.25)', '( 7.25 )', '-7.25'].map((text) => [text, '-7.25']),
    ['(0.00)', '0.00'],
    ...bad('(7.25', '$7.25)', '(-7.25)', '($-7.25)', '-(7.25)', '7.25-'),
  );
  converts(
    'minusAtEnd: string',
    'decimal',
    ['7.25-', '-7.25'],
    ['7.25 ', '7.25'],
    ['7.25+', '7.25'],
    ...bad('-7-', '-0-'),
  );
});

test('a negative exponent is exact', () => {
  check('string', 'scale_8: int64', [['0E-8', 0n], ['1.2E-7', 12n], ...bad('1.2E+7', '1E-9')]);
});

describe('literals go through the marks', () => {
  converts('decimal?', 'asPercent_default_5: string', [null, '5%']);
  converts(
    'decimal?',
    'asCurrency_USD_scale_2_minusAsParens_nullAs_minus1: string',
    [null, '($1.00)'],
    ['-1', fails('reserved-value')],
  );
  converts(
    'decimalComma_scale_2_nullAs_minus1: string',
    'decimal?',
    ...['-1', '-1,00', ' -01,0', '-1,0000000000000000'].map((text) => [text, null]),
    ['-1,01', '-1.01'],
  );
  converts(
    'decimal?',
    'decimalComma_nullAs_9: string',
    ...['9', '9.00', '9.00000000000000000'].map((text) => [text, fails('reserved-value')]),
    ['9.01', '9,01'],
    [null, '9'],
  );
  converts('scale_2_nullAs_NA: string', 'scale_2_nullAs_NA: string', ['NA', 'NA']);
});

test.each(['tax_percent', 'price_currency', 'price_round_up', 'area_round_floor', 'sales_thousands'])(
  '%s stays a plain name',
  (name) => check({ [name]: 'string' }, { [name]: 'string' }, [['1.5 or so', '1.5 or so']]),
);

test.each([
  ['50.00-', 'its minus sign at the end', 'minusAtEnd', '-50.00'],
  [
    '($1,033.52)',
    'a currency sign and thousands separators and brackets',
    'asCurrency_USD_withThousands_minusAsParens',
    '-1033.52',
  ],
  ['8 %', 'a percent sign', 'asPercent_spaced', '0.08'],
  [
    '1 234,5 EUR',
    'a currency code and a decimal comma',
    'asCurrency_EUR_code_after_spaced_decimalComma_withThousands_space',
    '1234.5',
  ],
])('the error for %s names what it found, and tags that read it', (text, found, tags, number) => {
  for (const target of ['decimal', 'scale_2: int32']) {
    expect(() => compile('string', target).map({ x: text })).toThrow(
      new RegExp(`it has ${found}.* tagged ${tags}\\.`),
    );
  }
  check(`${tags}: string`, 'decimal', [[text, number]]);
});

test('a mark that the field reads is not blamed', () => {
  expect(() =>
    compile('asCurrency_USD: string', 'scale_2: int32').map({ x_asCurrency_USD: '$1.999' }),
  ).toThrow(/written as \$1234\.50 with at most 2 decimal places/);
});
