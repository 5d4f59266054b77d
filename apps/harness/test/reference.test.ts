import { loadModel, schema } from '@fieldcast/core';
import { createReferenceMapper } from '../src/reference';

const enums = {
  Status: ['NEW', 'IN_TRANSIT'],
  Stage: ['inTransit', 'new'],
  Size: { SMALL: 'S', LARGE: 'L' },
};
const fails = (code, path?) => expect.objectContaining({ code, ...(path !== undefined && { path }) });

function attempt(from, to, record, options = {}) {
  const reference = createReferenceMapper(options);
  reference.check(from, to);
  try {
    return reference.map(from, to, record);
  } catch (error) {
    return error;
  }
}

/** `'int32 scale_2'` is a field `x_scale_2` of type `int32`. */
function fieldOf(side) {
  const [type, tags] = side.split(' ');
  return schema('T', { [tags ? `x_${tags}` : 'x']: type }, { enums });
}

function convert(from, to, value, options?) {
  const source = fieldOf(from);
  const result = attempt(source, fieldOf(to), { [source.fields[0].name]: value }, options);
  return result instanceof Error ? `!${result.code}` : Object.values(result)[0];
}

test.each([
  ['int32 date_yyyy_MM_dd_nullable', 'string date_MonthNameALLCAPS_default_JAN', 20240315, 'MAR'],
  ['int32 date_yyyy_MM_dd_nullable', 'string date_MonthNameALLCAPS_default_JAN', 0, 'JAN'],
  ['int32 date_yyyy_MM_dd', 'string date_iso', 240315, '!invalid-date'],
  ['string date_dd_MM_yyyy', 'int32 date_yyyy_MM_dd', ' 5. march 2024 ', 20240305],
  ['string date_dd_MM_yyyy', 'int32 date_yyyy_MM_dd', '2024-03-15', 20240315],
  ['string date_dd_MM_yyyy', 'int32 date_yyyy_MM_dd', '1503-2024', '!invalid-date'],
  ['string', 'float64', '0e9999', 0],
  ['string scale_2', 'float64', '0e9999', '!invalid-number'],
  ['decimal', 'string decimalComma_nullAs_9', '9.00', '!reserved-value'],
  ['string date_yy', 'int32 date_yyyy', '68', 2068],
  ['string date_MM_dd', 'string date_d', '02-29', '29'],
  ['string', 'Date', '2024-03-15 10:00[Europe/Paris]', new Date('2024-03-15T09:00Z')],
  ['float64 date_excel', 'string', 61.5, '1900-03-01T12:00:00.000Z'],
  ['int32 date_excel', 'string', 60, '!invalid-date'],
  ['int64 date_epochMillis', 'int32 date_epochSeconds', -1, -1],
  ['string?', 'string date_yyyy_MM_dd_default_19700101', null, '1970-01-01'],
  ['Status', 'string enum_Status_kebabCase', 'in transit', 'in-transit'],
  ['int32 enum_Status', 'int32 enum_Stage', 0, 1],
  ['string enum_Size_code', 'Size', 's', '!invalid-enum'],
  ['string enum_Size_code', 'Size unknownAs_LARGE', '?', 'LARGE'],
  ['Size?', 'string enum_Size_code_default_LARGE', null, 'L'],
  ['int32 nullAs_minus1', 'string nullAs_NA', -1, 'NA'],
  ['string', 'string nullAs_NA', 'NA', '!reserved-value'],
  ['string', 'string?', ' ', ' '],
  ['string blankAsNull', 'string', ' ', '!missing-value'],
  ['int32?', 'int32 default_42', 0, 0],
  ['int32', 'int32', '1', '!wrong-type'],
  ['string', 'int32', '1e3', '!invalid-number'],
  ['string', 'float64', '9007199254740993', '!invalid-number'],
  ['string', 'decimal', ' +007.50', '7.50'],
  ['float64', 'decimal', 1e-7, '0.0000001'],
  ['string', 'boolean', 'maybe', '!invalid-boolean'],
  ['int32 scale_2', 'string decimalComma', -123450, '-1.234,50'],
  ['string decimalComma', 'decimal', '12.34,5', '!invalid-number'],
  ['int32', 'string pad_5', -42, '-0042'],
  ['string', 'string truncate_2', 'ae\u0301', 'a'],
  ['string padRight_9', 'string toUpperCase_maxLength_2', 'ß  ', 'SS'],
  ['string', 'string maxLength_1', 'ab', '!too-long'],
  ['int32[]? date_yyyy', 'string[] date_yy_default_empty', null, []],
])('%s → %s maps %p to %p', (from, to, value, expected) => {
  expect(convert(from, to, value)).toEqual(expected);
});

test.each([
  ['2024-03-10 02:30', '2024-03-10T07:30:00.000Z'],
  ['2024-11-03 01:30', '2024-11-03T05:30:00.000Z'],
])('%s in New York is %s', (wall, instant) => {
  const options = { timeZone: 'America/New_York' };
  expect(convert('string date_yyyy_MM_dd_HH_mm', 'string', wall, options)).toBe(instant);
});

test.each([
  ['string date_MM_dd', 'string date_yyyy'],
  ['string date_YYYY', 'string date_yyyy'],
  ['int32', 'Date'],
  ['Status', 'Size'],
  ['int32 scale_2', 'Status'],
  ['string date_iso', 'string date_MonthName_default_JANN'],
  ['int32[]', 'int32'],
])('%s → %s is refused', (from, to) => {
  expect(() => convert(from, to, null)).toThrow(expect.objectContaining({ name: 'PairError' }));
});

describe('records', () => {
  const model = loadModel({
    types: {
      Flat: { CUSTOMER_NAME: 'string?', birth_date_yyyy: 'int32', is_nullable: 'boolean' },
      Nested: { customer: 'Customer?', birthDate: 'string', isNullable: 'boolean' },
      Customer: { name: 'string' },
      Year: { birth_date_yyyy: 'int32', customerName: 'string?' },
      Person: { birth_date_yyyy: 'int32', customer: 'Customer?' },
      Node: { counts: 'Record<int32[]>', next: 'Node?' },
    },
  });
  const map = (from, to, record, options?) => attempt(model.type(from), model.type(to), record, options);

  test('flatten in both directions', () => {
    const person = { birth_date_yyyy: 1990, customer: { name: 'Ann' } };
    const flat = { birth_date_yyyy: 1990, customerName: 'Ann' };
    expect(map('Person', 'Year', person)).toEqual(flat);
    expect(map('Year', 'Person', flat)).toEqual(person);
    expect(map('Year', 'Person', { birth_date_yyyy: 1990 }).customer).toBeNull();
  });

  test('match with the tag word counted in, and as a whole', () => {
    const record = { customer: null, birthDate: '1990-05-01', isNullable: true };
    expect(map('Nested', 'Flat', record)).toEqual({
      CUSTOMER_NAME: null,
      birth_date_yyyy: 1990,
      is_nullable: true,
    });
  });

  test('report the path of a nested error, a cycle, and too much depth', () => {
    const loop = { counts: {}, next: {} };
    loop.next = loop;
    const deep = { counts: {}, next: { counts: {}, next: { counts: { a: [1, 'x'] } } } };
    expect(map('Node', 'Node', deep)).toEqual(fails('wrong-type', 'next.next.counts.a[1]'));
    expect(map('Node', 'Node', loop)).toEqual(fails('cycle', 'next'));
    expect(map('Node', 'Node', deep, { maxDepth: 1 })).toEqual(fails('too-deep'));
  });

  test('treat inherited names as missing keys, and write them as own keys', () => {
    const odd = schema('Odd', { ['__proto__']: 'string?', constructor: 'string?' });
    expect(JSON.stringify(attempt(odd, odd, {}))).toBe('{"__proto__":null,"constructor":null}');
  });
});

test('a plus does not match a minus in its place', () => {
  const from = schema('From', { 'T+1': 'string', 'Follow-up (+)': 'string' });
  const to = schema('To', { 'T-1': 'string?', 'follow-up': 'string?' });
  expect(attempt(from, to, { 'T+1': 'a', 'Follow-up (+)': 'b' })).toEqual({ 'T-1': null, 'follow-up': 'b' });
});
