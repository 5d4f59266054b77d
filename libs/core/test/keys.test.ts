import { loadModel, schema } from '@fieldcast/core';
import { BACKENDS, codesOf, compilerWith, mapperWith, thrownBy } from './support';

const optional = (type, more = {}) => ({ type, optional: true, ...more });
const extra = (type) => ({ type: `Record<${type}>`, extraKeys: true });

describe.each(BACKENDS)('%s', (_, options) => {
  const compile = compilerWith(options);
  const text = (mapper, record) => JSON.stringify(Object.entries(mapper.map(record)));

  test('an optional target leaves its key out, and one that is nullable too tells absent from null', () => {
    const fields = { a: optional('string'), b: optional('int32?'), c: 'string?', d: optional('json') };
    const { map, warnings } = compile(fields, fields);
    expect(warnings).toEqual([]);
    expect(map({})).toStrictEqual({ c: null });
    expect(map({ a: null, b: null, d: null })).toStrictEqual({ b: null, c: null, d: null });
    expect(Object.keys(map({ d: 1, c: 'c', b: 2, a: '' }))).toEqual(['a', 'b', 'c', 'd']);
  });

  test('a default wins over leaving out, and an optional source may fail a required target', () => {
    const mapper = compile(
      { a: optional('string'), b: optional('string') },
      { a_default_X: optional('string?'), b: 'string', c: optional('int32?') },
    );
    expect(mapper.map({ b: '' })).toStrictEqual({ a_default_X: 'X', b: '' });
    expect(codesOf(mapper.warnings).sort()).toEqual(['nullable-into-required b', 'unmapped-target c']);
  });

  test('an optional record is left out when its flat sources are null', () => {
    const types = [schema('Place', { city: 'string' })];
    expect(
      compile({ homeCity: 'string?' }, { home: optional('Place') }, { types }).map({ homeCity: null }),
    ).toStrictEqual({});
  });

  test('a factory, a class and shared references see no key either', () => {
    for (const more of [
      { factory: (fields) => ({ ...fields }) },
      { targetClass: class {} },
      { preserveReferences: true },
    ])
      expect(
        text(compile({ a: 'string?', b: 'int32' }, { a: optional('string'), b: 'int32' }, more), { b: 1 }),
      ).toBe('[["b",1]]');
  });

  test('absentAs reads and writes a value as no key, and omitEmpty what is empty', () => {
    const fields = {
      n: { type: 'int64', absentAs: 5 },
      s: { type: 'string?', omitEmpty: true },
      l: { type: 'int32[]', omitEmpty: true },
    };
    const { map } = compile(fields, fields);
    expect(map({ s: '', l: [] })).toStrictEqual({});
    expect(map({ n: 0, s: null, l: [1] })).toStrictEqual({ n: 0n, s: null, l: [1] });
    expect(compile({ n: fields.n }, { n: 'string' }).map({})).toEqual({ n: '5' });
    const always = { n: { type: 'boolean', absentAs: false, optional: false } };
    expect(compile(always, always).map({})).toStrictEqual({ n: false });
  });

  test('a fixed field needs no source, and no key', () => {
    const kind = { type: 'string', fixed: 'gift_card' };
    const mapper = compile({}, { kind });
    expect([mapper.map({}), mapper.warnings]).toEqual([{ kind: 'gift_card' }, []]);
    expect(compile({ kind }, { kind: 'string' }).map({})).toEqual({ kind: 'gift_card' });
  });

  test('an alias is read where the key is absent, and matches the other side', () => {
    const source = { zip: { type: 'string?', aliases: ['postcode', 'constructor'] } };
    const { map } = compile(source, { post_code: 'string?' });
    expect([{ postcode: 'a' }, { zip: null, postcode: 'a' }, {}].map((each) => map(each).post_code)).toEqual([
      'a',
      null,
      null,
    ]);
  });

  test('extra keys are converted and come last', () => {
    const mapper = compile(
      { rest: extra('string'), id: { type: 'int32', aliases: ['no'] } },
      { other: extra('int32'), id: 'int32' },
    );
    expect(text(mapper, JSON.parse('{"rest":"1","__proto__":"2","no":3}'))).toBe(
      '[["id",3],["rest",1],["__proto__",2]]',
    );
    expect(thrownBy(() => mapper.map({ id: 1, size: 'x' }))).toMatchObject({
      code: 'invalid-number',
      path: 'size',
    });
  });

  test('an extra key never takes the place of a field', () => {
    const { map } = compile({ rest: extra('json') }, { role: optional('string'), rest: extra('json') });
    expect(thrownBy(() => map({ role: 'admin' }))).toMatchObject({ code: 'duplicate-key', path: 'role' });
  });

  test('extra keys go to and from an ordinary Record, and dropping them is a warning', () => {
    expect(compile({ more: extra('int32') }, { more: 'Record<int32>' }).map({ a: 1 })).toEqual({
      more: { a: 1 },
    });
    expect(
      compile({ more: 'Record<int32>?' }, { more: extra('int32') }).mapAll([{ more: { a: 1 } }, {}]),
    ).toStrictEqual([{ a: 1 }, {}]);
    expect(compile({ more: extra('json') }, {}).warnings[0].message).toMatch(/extra keys/);
    expect(compile({}, { more: extra('json') }).warnings).toEqual([]);
  });

  describe('an update', () => {
    const types = [schema('Place', { city: 'string?', zip: 'string?' })];
    const Change = schema('Change', {
      name: 'string?',
      note: 'string?',
      size: { type: 'int32', absentAs: 0 },
      homeCity: 'string?',
      homeZip: 'string?',
    });
    const User = schema(
      'User',
      { name_default_X: 'string', note: optional('string'), size: 'int32', home: 'Place?' },
      { types },
    );
    const before = () => ({ name_default_X: 'A', note: 'n', size: 3, home: { city: 'c', zip: 'z' } });
    const { update } = mapperWith(options).compileUpdate(Change, User, { skipAbsent: true });

    test('with skipAbsent leaves what is absent, and clears what is null', () => {
      expect(update({}, before())).toStrictEqual(before());
      expect(update({ name: null, note: null, homeZip: null }, before())).toStrictEqual({
        name_default_X: 'X',
        size: 3,
        home: { city: 'c', zip: null },
      });
      expect(update({ homeCity: null, homeZip: null }, before()).home).toBeNull();
    });

    test('without it takes an absent key for null', () =>
      expect(mapperWith(options).compileUpdate(Change, User).update({}, before())).toStrictEqual({
        name_default_X: 'X',
        size: 0,
        home: null,
      }));
  });
});

test('what a model warns of shows only in pairs that use it', () => {
  const model = loadModel({
    types: {
      A: { id: 'int32', odd: { type: 'string', warning: 'Odd.' } },
      B: { id: 'int32' },
      C: { odd: 'string' },
    },
    warnings: { C: 'Old.' },
  });
  const warningsOf = (to) =>
    mapperWith({ unusedSource: 'ignore' }).compile(model.type('A'), model.type(to)).warnings;
  expect(warningsOf('B')).toEqual([]);
  expect(warningsOf('C').map(({ code, message }) => `${code} ${message}`)).toEqual([
    'model-warning Old.',
    'model-warning Odd.',
  ]);
});

test('types that differ only in a detail have mappers of their own', () => {
  const mapper = mapperWith();
  const results = ['string?', optional('string?')].map((a) =>
    mapper.compile(schema('A', { a: 'string?' }), schema('B', { a })).map({}),
  );
  expect(results).toStrictEqual([{ a: null }, {}]);
});

test.each([
  [{ a: { type: 'int32', absentAs: 'x' } }, /"absentAs" cannot be "x"/],
  [{ a: { type: 'string', extraKeys: true } }, /Record<json>/],
  [{ a: extra('json'), b: extra('json') }, /two fields/],
  [{ a: { type: 'string', aliases: [1] } }, /list of names/],
  [{ a: { type: 'string', optional: 'yes' } }, /"optional" must be of type boolean/],
])('%j is refused', (fields, message) => expect(() => schema('A', fields)).toThrow(message));
