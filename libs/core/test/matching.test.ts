import { CompileError, createMapper, loadModel, schema } from '@fieldcast/core';
import { describeFields } from '../src/mapper/inspection';
import { nullability } from '@fieldcast/rules-nullability';
import { codesOf, compilerWith, mapperWith, refusalsOf, thrownBy } from './support';

const compile = compilerWith();

test.each([
  ['birth_date', 'birth_date'],
  ['is_default', 'is_default'],
  ['order_date_id', 'order_date_id'],
  ['user_default_language', 'user_default_language'],
  ['color_enum_value', 'color_enum_value'],
  ['x_NULLABLE', 'x_NULLABLE'],
  ['_nullable', '_nullable'],
  ['birth_date_date_yyyy_MM_dd', 'birth_date'],
  ['user_default_language_nullable', 'user'],
  ['x_default_IN_TRANSIT_notNullable', 'x'],
  ['is_default_nullable_blankAsNull', 'is_default'],
])('the id of %s is %s', (name, id) => {
  expect(describeFields(mapperWith(), schema('A', { [name]: 'string' }))[0].id).toBe(id);
});

test.each([
  ['customerVAT', 'CUSTOMER_VAT'],
  ['Customer Vat', 'customer-vat'],
  ['is_nullable', 'isNullable'],
])('%s fills %s', (from, to) => {
  expect(compile({ [from]: 'int32' }, { [to]: 'int32' }).map({ [from]: 1 })).toEqual({ [to]: 1 });
});

test("the first tag's word counts in", () => {
  const { map } = compile({ birth_date_yyyy_MM_dd: 'int32' }, { birthDate: 'Date' });
  expect(map({ birth_date_yyyy_MM_dd: 20240315 })).toEqual({ birthDate: new Date('2024-03-15') });
});

test('an equal id beats a similar one, and two of one rank are an error', () => {
  expect(compile({ a_b: 'int32', aB: 'int32' }, { aB: 'int32' }).map({ a_b: 1, aB: 2 })).toEqual({ aB: 2 });
  expect(refusalsOf(() => compile({ a_b: 'int32', aB: 'int32' }, { AB: 'int32' }))).toEqual([
    'ambiguous-source AB',
  ]);
});

test('paths flatten and unflatten', () => {
  const types = [schema('Customer', { name: 'string?', vat: 'int32?' })];
  const [nested, flat] = [{ customer: 'Customer?' }, { customerName: 'string?', customer_vat: 'string?' }];
  expect(compile(nested, flat, { types }).mapAll([{ customer: { name: 'Ann', vat: 7 } }, {}])).toEqual([
    { customerName: 'Ann', customer_vat: '7' },
    { customerName: null, customer_vat: null },
  ]);
  expect(compile(flat, nested, { types }).mapAll([{ customer_vat: '7' }, {}])).toEqual([
    { customer: { name: null, vat: 7 } },
    { customer: null },
  ]);
});

test('every diagnostic comes at once, with hints', () => {
  const error = thrownBy(() =>
    compile(
      { shopId: 'int32', adress: 'string', flag: 'boolean', maybe: 'int32?', d_date_YYYY: 'int32' },
      {
        id: 'int32',
        address: 'string',
        flag: 'decimal',
        maybe: 'int32',
        d_date_yyyy: 'int32',
        m_date_MonthName_default_JANN: 'string',
      },
    ),
  );
  expect(error).toBeInstanceOf(CompileError);
  expect(codesOf(error.diagnostics).sort()).toEqual([
    'incompatible-types flag',
    'invalid-default m_date_MonthName_default_JANN',
    'invalid-tag d_date_YYYY',
    'nullable-into-required maybe',
    'unmapped-target address',
    'unmapped-target id',
    'unused-source adress',
    'unused-source shopId',
  ]);
  expect(error.message).toContain('B.address: No field of A matches "address". Did you mean "adress"?');
});

test('policies and the warning handler', () => {
  const [source, target] = [
    { a: 'int32', spare: 'int32' },
    { a: 'int32', note: 'string?', n_default_5: 'int32' },
  ];
  const heard = [];
  const compiled = compilerWith({ onWarning: (warning) => heard.push(warning) })(source, target);
  expect(codesOf(heard)).toEqual(['unmapped-target note', 'unused-source spare']);
  expect(compiled.warnings).toEqual(heard);
  expect(compiled.map({ a: 1, spare: 'never read' })).toEqual({ a: 1, note: null, n_default_5: 5 });
  expect(compilerWith({ unmappedTarget: 'ignore', unusedSource: 'ignore' })(source, target).warnings).toEqual(
    [],
  );
  expect(
    refusalsOf(() => compilerWith({ unmappedTarget: 'error', unusedSource: 'error' })(source, target)),
  ).toEqual(codesOf(heard));
});

describe('a tail that no rule claims', () => {
  test.each([
    ['x', 'x_nullabel', '"nullabel". Did you mean "nullable"?'],
    ['x_date_yyyy_MM_dd', 'x_nullable', '"date_yyyy_MM_dd"'],
    ['x_date_yyyy_MM_dd', 'x_date_MonthName', '"date_yyyy_MM_dd" or "date_MonthName"'],
    ['x_scale_2', 'x_scale_3', '"scale_2" or "scale_3"'],
  ])('is an error for %s and a nullable %s', (from, to, quoted) => {
    const { diagnostics } = thrownBy(() =>
      compilerWith({ rules: [nullability()], unmappedTarget: 'ignore' })(
        { [from]: 'int32' },
        { [to]: 'string?' },
      ),
    );
    expect(diagnostics[0].code).toBe('unclaimed-tail');
    expect(diagnostics[0].message).toContain(quoted);
    expect(diagnostics[0].message).toContain('Installed rules: nullability.');
  });

  test('is a warning where the field has a source, but would be converted otherwise', () => {
    const withoutDates = compilerWith({ rules: [] });
    const warnings = (type) =>
      codesOf(withoutDates({ d_date_yyyy_MM: 'int32' }, { d_date_yyyy_MM: type }).warnings);
    expect([warnings('string'), warnings('int32')]).toEqual([['unclaimed-tail d_date_yyyy_MM'], []]);
    expect(codesOf(compile({ x: 'string' }, { x_default_US_nullabel: 'string' }).warnings)).toEqual([
      'unclaimed-tail x_default_US_nullabel',
    ]);
    expect(compile({ x: 'string' }, { x_default_IN_TRANSIT: 'string' }).warnings).toEqual([]);
  });

  test('is not suspected between ordinary names, or in a plain field', () => {
    expect(compile({ ship_to: 'string' }, { ship_by_date_id: 'string?' }).map({})).toEqual({
      ship_by_date_id: null,
    });
    expect(compile({ ship_to: 'string' }, { 'ship_to postCode': 'string?' }).warnings).toHaveLength(2);
    expect(compile({ ship_city: 'string' }, { ship_zip: 'string?' }).map({})).toEqual({ ship_zip: null });
    expect(compile({ x: 'string' }, { x_note: { type: 'string?', plain: true } }).map({})).toEqual({
      x_note: null,
    });
  });
});

test('tags beside the type replace those in the name, and a plain type has none', () => {
  const { map } = compile(
    { d_date_yyyy_MM_dd: { type: 'int32', tags: 'date_dd_MM_yyyy' } },
    { d: { type: 'string', tags: 'date_yyyy_MM' } },
  );
  expect(map({ d_date_yyyy_MM_dd: 15032024 })).toEqual({ d: '2024-03' });
  expect(
    describeFields(mapperWith(), schema('A', { a_nullable: 'int32' }, { plain: true }))[0].nullable,
  ).toBe(false);
});

test('an unsupported field fails only the pairs that use it', () => {
  const model = loadModel({
    types: {
      A: { a: 'int32', b: { unsupported: 'A.java:3: Object' } },
      B: { a: 'int32' },
      C: { b: 'string' },
    },
  });
  const mapper = createMapper();
  expect(mapper.compile(model.type('A'), model.type('B')).map({ a: 1 })).toEqual({ a: 1 });
  expect(() => mapper.compile(model.type('A'), model.type('C'))).toThrow(
    'unsupported-type: A.b: A.java:3: Object',
  );
});

test('check finds bad tags and defaults without a pair', () => {
  const type = schema('A', {
    a_date_DD: 'int32',
    b_default_X: 'int32',
    c_nullable_nullable: 'int32',
    d: { type: 'int32', tags: 'nope' },
    e: 'int32',
  });
  expect(codesOf(mapperWith().check(type))).toEqual([
    'invalid-tag a_date_DD',
    'invalid-default b_default_X',
    'invalid-tag c_nullable_nullable',
    'invalid-tag d',
  ]);
});
