import { createMapper, pair, schema } from '@fieldcast/core';
import { printModule } from '../src/mapper/inspection';
import { nullability } from '@fieldcast/rules-nullability';
import { text } from '@fieldcast/rules-text';
import { BACKENDS, codesOf, compilerWith, mapperWith, refusalsOf, thrownBy } from './support';

const User = schema('User', { name: 'string?', password: 'string?' });
const Address = schema('Address', { city: 'string?', zip: 'string' });
const Move = schema('Move', { city: 'string?' });
const types = [User, Address, Move];

describe.each(BACKENDS)('%s', (_, options) => {
  const compile = compilerWith(options);
  const updater = (source, target, more = {}, known = types) =>
    mapperWith(options).compileUpdate(
      schema('A', source, { types: known }),
      schema('B', target, { types: known }),
      more,
    );

  test('a computed field keeps a nested target from being null', () => {
    const fields = { 'home.city': 'town', 'home.zip': { compute: ({ code }) => code } };
    const { map } = compile({ town: 'string?', code: 'string' }, { home: 'Address?' }, { types, fields });
    expect(map({ code: '0150' })).toEqual({ home: { city: null, zip: '0150' } });
  });

  test('an ignored path is not flattened', () => {
    const sourceFields = { 'user.password': { ignore: true } };
    const { map } = compile(
      { user: 'User' },
      { userName: 'string?', userPassword: 'string?' },
      { types, sourceFields },
    );
    expect(map({ user: { name: 'Ann', password: 'secret' } })).toEqual({
      userName: 'Ann',
      userPassword: null,
    });
  });

  test.each([
    [{ home: 'Move?' }, (city) => ({ home: { city } })],
    [{ homeCity: 'string?' }, (city) => ({ homeCity: city })],
  ])('%j updates a part of a nested record', (source, changeOf) => {
    const { update, warnings } = updater(source, { home: 'Address?' });
    const person = () => ({ home: { city: 'Rome', zip: '001' } });
    expect(warnings).toEqual([]);
    expect(update(changeOf('Oslo'), person())).toEqual({ home: { city: 'Oslo', zip: '001' } });
    expect(update(changeOf(null), person())).toEqual({ home: { city: null, zip: '001' } });

    const homeless = { home: null };
    expect(thrownBy(() => update(changeOf('Oslo'), homeless))).toMatchObject({
      code: 'missing-value',
      reason: expect.stringContaining('a new one needs "zip"'),
    });
    expect(update({}, homeless)).toEqual({ home: null });
  });

  test('an update reaches a part of a record two levels down, but the items of a list must be whole', () => {
    const known = [
      ...types,
      schema('Change', { home: 'Move' }, { types }),
      schema('Owner', { home: 'Address', id: 'int32' }, { types }),
    ];
    const { update } = updater({ owner: 'Change' }, { owner: 'Owner' }, { skipNulls: true }, known);
    expect(update({ owner: { home: { city: 'Oslo' } } }, { owner: { home: { zip: '1' }, id: 7 } })).toEqual({
      owner: { home: { city: 'Oslo', zip: '1' }, id: 7 },
    });
    expect(refusalsOf(() => updater({ homes: 'Move[]' }, { homes: 'Address[]' }))).toEqual([
      'unmapped-target zip',
    ]);
  });

  test('a factory that throws or gives nothing fails that record alone', () => {
    const cause = new RangeError('negative');
    const factory = ({ n }) => {
      if (n < 0) throw cause;
      return n === 0 ? undefined : [n];
    };
    const { records, failures } = compile({ n: 'int32' }, { n: 'int32' }, { factory }).tryMapAll([
      { n: -1 },
      { n: 0 },
      { n: 1 },
    ]);
    expect(records).toEqual([[1]]);
    expect(failures.map(({ error }) => [error.index, error.code, error.cause])).toEqual([
      [0, 'function-failed', cause],
      [1, 'function-failed', undefined],
    ]);
  });

  test('a schema in "nested" or "converters" is not taken for another of its name', () => {
    const [Old, New] = [
      schema('Line', { a: 'int32', b: 'int32' }),
      schema('Line', { a: 'int32', b: 'string' }),
    ];
    const Item = schema('Item', { a: 'int32' });
    const [Box, Crate] = [
      schema('Box', { line: 'Line' }, { types: [New] }),
      schema('Crate', { line: 'Item' }, { types: [Item] }),
    ];
    const from = schema('A', { line: 'Line', box: 'Box' }, { types: [Old, Box] });
    const to = schema('B', { line: 'Item', box: 'Crate' }, { types: [Item, Crate] });
    for (const overrides of [
      { nested: [pair(Old, Item, { fields: { a: 'b' } })] },
      { converters: [{ from: Old, to: Item, convert: ({ b }) => ({ a: b }) }] },
    ]) {
      const { map } = mapperWith(options).compile(from, to, overrides);
      expect(map({ line: { a: 1, b: 2 }, box: { line: { a: 3, b: '4' } } })).toEqual({
        line: { a: 2 },
        box: { line: { a: 3 } },
      });
    }
  });

  test('a marker for null is known when it is padded', () => {
    const mapper = createMapper({ ...options, rules: [nullability(), text()] });
    const Plain = schema('Plain', { x: 'string?' });
    for (const key of ['x_nullAs_NA_padRight_5', 'x_nullAs_NA_trimSpaces']) {
      const Fixed = schema('Fixed', { [key]: 'string' });
      const read = mapper
        .compile(Fixed, Plain)
        .mapAll(['NA', 'NA   ', 'NAB  '].map((value) => ({ [key]: value })));
      expect(read).toEqual([{ x: null }, { x: null }, { x: 'NAB' }]);
      expect(thrownBy(() => mapper.compile(Plain, Fixed).map({ x: 'NA' })).code).toBe('reserved-value');
    }
  });
});

describe('nothing is dropped in silence', () => {
  const compile = compilerWith();

  test('the rest of a record that is read in part is unused', () => {
    const flatten = (more) => compile({ user: 'User' }, { userName: 'string?' }, { types, ...more }).warnings;
    expect(flatten()).toMatchObject([
      { code: 'unused-source', message: expect.stringContaining('"user.password"') },
    ]);
    expect(flatten({ sourceFields: { 'user.password': { ignore: true } } })).toEqual([]);
  });

  test.each([{ ignore: true }, { plain: true }, { tags: 'nullable' }])(
    '%j on a path into a record that is mapped whole',
    (setting) => {
      const overrides = { types, sourceFields: { 'user.password': setting } };
      expect(refusalsOf(() => compile({ user: 'User' }, { user: 'User' }, overrides))).toEqual([
        'invalid-override user.password',
      ]);
    },
  );

  test('source overrides that no variant or gathered target would see', () => {
    const sourceFields = { born: { tags: 'date_yyyy_MM_dd' } };
    const variants = { by: 'kind', cases: { a: { from: 'A', to: 'B' } } };
    expect(
      refusalsOf(() =>
        compile({ kind: 'string', born: 'int32' }, { born: 'string' }, { sourceFields, variants }),
      ),
    ).toEqual(['invalid-override born']);
    const nested = [{ from: 'A', to: 'Move', fields: { city: 'born' }, sourceFields }];
    expect(
      refusalsOf(() => compile({ born: 'int32', homeCity: 'string' }, { home: 'Move' }, { types, nested })),
    ).toEqual(['invalid-override']);
  });

  test.each([
    [{ userName_nulable: 'string' }, { user: 'User?' }, 'user'],
    [{ user: 'User' }, { userName_nulable: 'string?' }, 'userName_nulable'],
    [{ user: 'Typo' }, { userName: 'string?' }, 'userName'],
    [{ userName: 'string' }, { user: 'Typo?' }, 'user'],
  ])('a misspelt tag on a flattened path, %j to %j', (source, target, field) => {
    const Typo = schema('Typo', { name_nulable: 'string?' });
    expect(refusalsOf(() => compile(source, target, { types: [User, Typo] }))).toEqual([
      `unclaimed-tail ${field}`,
    ]);
  });

  test('a misspelt tag on a field that an override renames', () => {
    const name = 'paid_date_yyy_MM_dd';
    const warningsWith = (more) =>
      compile({ [name]: 'int32' }, { when: 'string' }, { fields: { when: name }, ...more }).warnings;
    expect(codesOf(warningsWith())).toEqual(['unclaimed-tail when']);
    expect(warningsWith({ sourceFields: { [name]: { plain: true } } })).toEqual([]);
  });

  test('a generated module keeps a long type name whole', () => {
    const name = 'LegacyCustomerAccountStatementLineItemRecord';
    const source = printModule(mapperWith().compile(schema(name, {}), schema('B', {})));
    expect(source).toContain(`export interface ${name} {`);
    expect(source).toContain(`export const ${name}Fields = {`);
  });

  test('a case that its enum cannot be', () => {
    const withCase = (name) =>
      compile(
        { size: 'Size' },
        {},
        {
          enums: { Size: { SMALL: 'S' } },
          variants: { by: 'size', cases: { [name]: { from: 'A', to: 'B' } } },
        },
      );
    expect(refusalsOf(() => withCase('S'))).toEqual(['invalid-override size']);
    expect(withCase('SMALL').map({ size: 'SMALL' })).toEqual({});
  });

  test('a nested pair that is listed twice', () => {
    const nested = [pair(User, User), pair(User, User)];
    expect(thrownBy(() => compile({ u: 'User' }, { u: 'User' }, { types, nested })).message).toContain(
      'User → User twice',
    );
  });

  test('a converter for a misspelt type, but not one that this pair has no use for', () => {
    const warningsFor = (from) =>
      compile(
        { a: 'decimal' },
        { a: 'string' },
        { types, converters: [{ from, to: 'string', convert: String }] },
      ).warnings;
    expect(warningsFor('Decimal')).toMatchObject([
      { code: 'invalid-override', message: expect.stringContaining('Did you mean "decimal"?') },
    ]);
    expect(['int32', 'User', schema('Other', {})].flatMap(warningsFor)).toEqual([]);
  });

  test('each converter needs its own way back', () => {
    const reverseOf = { converters: [{ from: 'int32', to: 'string', convert: (n) => String(n * 100) }] };
    const back = (to) =>
      compile(
        { a: 'string' },
        { a: 'int32' },
        { reverseOf, converters: [{ from: 'string', to, convert: (s) => s / 100 }] },
      );
    expect(refusalsOf(() => back('float64'))).toEqual(['not-reversible a']);
    expect(back('int32').map({ a: '300' })).toEqual({ a: 3 });
  });

  test('null that became zero, and blank text that became null, do not come back', () => {
    const { warnings } = compile(
      { n: { type: 'int32?', primitive: true }, s: 'string?' },
      { n: 'int32?', s_blankAsNull: 'string?' },
      { reverseOf: {} },
    );
    expect(codesOf(warnings)).toEqual(['lossy-reverse n', 'lossy-reverse s_blankAsNull']);
  });

  test('a generated interface admits the null of an ignored field', () => {
    const fields = { a: { ignore: true }, b: { ignore: true } };
    const source = printModule(compile({}, { a: 'int32', b_default_1: 'int32' }, { fields }));
    expect(source).toContain('  a: number | null;\n  b_default_1: number;');
  });
});
