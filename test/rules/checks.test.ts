import { createMapper, schema } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { enums } from '@fieldcast/rules-enums';
import { fails, withRules } from './fields';

// No rule is installed: the checks are core's.
const { converts, refuses, compile } = withRules([]);
const same = (...inputs) => inputs.map((input) => [input, input]);
const bad = (...inputs) => inputs.map((input) => [input, fails('invalid-number')]);

describe('bounds', () => {
  converts('int32', 'checkMin_minus128_checkMax_127: int32', ...same(-128, 127), ...bad(-129, 128));
  converts('int32', 'checkAbove_0p5_checkBelow_3: int32', ...same(1, 2), ...bad(0, 3));
  converts('int64', 'checkBelow_9223372036854775807: int64', ...same(2n ** 63n - 2n), ...bad(2n ** 63n - 1n));
  converts('int64', 'checkMax_18446744073709551615: int64', ...same(2n ** 63n - 1n));
  converts(
    'float64',
    'checkAbove_0_checkMax_0p1: float64',
    ...same(5e-324, 0.1),
    ...bad(0, 0.10000000000000002),
  );
  converts(
    'decimal',
    'checkMax_0p1: decimal',
    ...same('0.100', '-7'),
    ...bad('0.2', '0.10000000000000000001'),
  );
  converts('decimal', 'checkMin_0p10000000000000000001: decimal', ...same('0.2'), ...bad('0.1'));
  converts('checkMax_1: int32', 'int32', ...same(2));
  converts('int32[]', 'checkMax_1: int32[]', ...same([0, 1]), ...bad([0, 2]));
  refuses('boolean', 'checkMax_1: boolean', 'invalid-tag', /goes on a number or string/);
});

converts(
  'string',
  'checkWhole: decimal',
  ['12.0', '12'],
  ...same('123456789012345678901234567890'),
  ...bad('1.5'),
);
converts(
  'float64',
  'checkSafeInteger: float64',
  ...same(3e9, 1 - 2 ** 53),
  ...bad(-0.5, 2 ** 52 - 0.5, 2 ** 53),
);
converts(
  'float64',
  'checkFloat32: float64',
  ...same(0, 0.1, Math.fround(0.1), -3.1415927, 16777216, 2097152.2, 3.4028235e38, 1.4e-45),
  ...bad(16777217, 0.123456789, 1e39, 1e-46, 2 ** 200),
);
converts('string', 'checkNumber: string?', ...same('1.0E10', '-7.50'), ['', null], ...bad('NaN', '1,5'));
converts('string', 'checkWhole_checkMax_255: string', ...same('255'), ...bad('256', '1e2', 'x'));

test('the error says what the target takes', () => {
  expect(() => compile('string', 'checkMin_minus128_checkMax_127: int32').map({ x: '200' })).toThrow(
    'Cannot convert "200" in field x: the target takes only a whole number of at least -128 and of at most 127.',
  );
});

test('checks stand beside the tags of a rule', () => {
  const options = { enums: { Size: { SMALL: 1, HUGE: 300 } } };
  const { map } = createMapper({ rules: [dates(), enums()] }).compile(
    schema('From', { on: 'Date', size: 'Size' }, options),
    schema('To', { on_date_yyyy_checkMax_2100: 'int32', size_checkMax_127: 'int32' }),
  );
  expect(map({ on: new Date(0), size: 'SMALL' })).toEqual({
    on_date_yyyy_checkMax_2100: 1970,
    size_checkMax_127: 1,
  });
  expect(() => map({ on: new Date(0), size: 'HUGE' })).toThrow(/at most 127/);
});
