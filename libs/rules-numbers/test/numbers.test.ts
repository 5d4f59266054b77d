import { join } from 'node:path';
import { fails, readConformance, withRules } from '../../../test/rules/fields';
import { numbers } from '../src';

const { converts, refuses, check, compile } = withRules([numbers()]);
const bad = (...inputs) => inputs.map((input) => [input, fails('invalid-number')]);

test("every line of the conformance file gives BigDecimal's answers", () => {
  const lines = readConformance(join(__dirname, 'fixtures/numbers.ndjson'), 'invalid-number');
  expect(lines).toHaveLength(16);
  for (const { from, to, cases } of lines) check(from, to, cases);
});

describe('scale', () => {
  converts('scale_2: int32', 'decimal', [1999, '19.99'], [-5, '-0.05'], [0, '0.00']);
  converts('scale_2: int32', 'float64', [1999, 19.99], [0, 0]);
  converts('scale_2: int32', 'int32', [1900, 19], ...bad(1999));
  converts('scale_2: int64', 'string', [-(2n ** 63n), '-92233720368547758.08']);
  converts('scale_0: int64', 'float64', [2n ** 53n, 2 ** 53], ...bad(2n ** 53n + 1n));
  converts(
    'string',
    'scale_2: int32',
    ['19.99', 1999],
    [' +.5 ', 50],
    ['5.', 500],
    ['-21474836.48', -(2 ** 31)],
    ...bad('21474836.48', '1.999', '1e2', '1,5', '-'),
  );
  converts(
    'decimal',
    'scale_2: int64',
    ['92233720368547758.07', 2n ** 63n - 1n],
    ['999999999999999', 99999999999999900n],
    ...bad('92233720368547758.08'),
  );
  converts(
    'scale_2: string',
    'decimal',
    ['1.5', '1.50'],
    ['1.5000', '1.50'],
    ['-0', '0.00'],
    ...bad('1.505'),
  );
  converts(
    'scale_2: float64',
    'string',
    [1.5, '1.50'],
    [-0, '0.00'],
    [1e21, '1000000000000000000000.00'],
    ...bad(0.1 + 0.2, 1e-7),
  );
  converts(
    'string',
    'scale_2: float64',
    ['1.5', 1.5],
    ['1.5e3', 1500],
    ['-0.0', 0],
    ...bad('1.505', '1e999', '1e99999999'),
  );
  converts('scale_30: int32', 'decimal', [1, '0.000000000000000000000000000001']);
  converts('scale_1: int32[]', 'decimal[]', [
    [1, 20],
    ['0.1', '2.0'],
  ]);
  converts('scale_2: string', 'string?', [' ', null]);
});

describe('rounding', () => {
  const inputs = ['2.5', '3.5', '-2.5', '2.51', '-0.4', '2.49999999999999999999', '2.50000000000000000000'];
  const results = {
    halfUp: [3, 4, -3, 3, 0, 2, 3],
    halfEven: [2, 4, -2, 3, 0, 2, 2],
    down: [2, 3, -2, 2, 0, 2, 2],
  };
  for (const [mode, rounded] of Object.entries(results)) {
    converts('decimal', `round_${mode}: int32`, ...inputs.map((input, at) => [input, rounded[at]]));
  }
  converts(
    'float64',
    'scale_2_round_halfUp: decimal',
    [1.005, '1.01'],
    [0.1 + 0.2, '0.30'],
    [-0.001, '0.00'],
    [999.995, '1000.00'],
  );
  converts('scale_1_round_halfUp: decimal', 'decimal', ...bad('1.25'));
});

describe('pad', () => {
  converts('int32', 'pad_5: string', [42, '00042'], [-42, '-0042'], [123456, '123456'], [-12345, '-12345']);
  converts(
    'decimal',
    'pad_7: string',
    ['1.5', '00001.5'],
    ['-1.250', '-01.250'],
    ['0.12345678', '0.12345678'],
  );
  converts('int32', 'scale_2_pad_7: string', [-3, '-003.00']);
  converts('pad_5: string', 'int32', ['-0042', -42], ['7', 7]);
});

describe('decimalComma', () => {
  converts(
    'decimalComma: string',
    'decimal',
    ['1.234,50', '1234.50'],
    ['1234,50', '1234.50'],
    ['-1.234.567,89', '-1234567.89'],
    ['-0,50', '-0.50'],
    ['1.234', '1234'],
    [' +,5 ', '0.5'],
    ...bad(
      '1.5',
      '1.23,50',
      '1234.567,50',
      '1.234567,50',
      '0.500',
      '0.500,00',
      '-01.500,00',
      '1,234.50',
      '1,2,3',
      '.123,00',
      ',',
    ),
  );
  converts(
    'decimal',
    'decimalComma: string',
    ['1234.50', '1.234,50'],
    ['-999', '-999'],
    ['1000005', '1.000.005'],
    ['1002003004.5', '1.002.003.004,5'],
    ['12345678901234567890.1', '12.345.678.901.234.567.890,1'],
  );
  converts('decimal', 'decimalComma_pad_9_scale_2: string', ['-1234.5', '-01234,50']);
});

describe('misuse', () => {
  refuses('decimal', 'scale_31: decimal', 'invalid-tag', /0 to 30/);
  refuses('decimal', 'round_down: decimal', 'invalid-tag', /Add scale_N/);
  refuses('int32', 'pad_5: int32', 'invalid-tag', /Make the field a string/);
  refuses('int32', 'pad_99999999999: string', 'invalid-tag', /at most 32767/);
  refuses('int32', 'decimalComma: decimal', 'invalid-tag', /Make the field a string/);
  refuses('int32', 'scale_2: boolean', 'invalid-tag', /type boolean/);
  refuses('boolean', 'scale_2: int32', 'incompatible-types', /plain boolean/);
  converts({ map_scale_factor: 'int32' }, { mapScaleFactor: 'int32' }, [3, 3]);
});

test('a failure says how to allow the loss', () => {
  expect(() => compile('decimal', 'scale_2: int32').map({ x: '1.999' })).toThrow(
    /at most 2 decimal places that fits an int32 at scale 2\. To let it lose digits, tag the target round_/,
  );
});
