import { createMapper, JsonText, loadModel } from '@fieldcast/core';
import { openJson, stringifyJson } from '@fieldcast/core/runtime';
import { BACKENDS, compilerWith, refusalsOf, thrownBy } from './support';

describe.each(BACKENDS)('%s', (_, options) => {
  const compile = compilerWith(options);
  const convert = (from, to, value) => compile({ v: from }, { v: to }).map({ v: value }).v;

  test.each([
    [null],
    [false],
    [''],
    [1.5],
    [2n ** 70n],
    [[1, [null]]],
    [JSON.parse('{"__proto__":{"a":[]}}')],
  ])('json carries %p', (value) => expect(convert('json', 'json', value)).toEqual(value));

  test('a json value is copied, and a JsonText or a foreign value is passed on', () => {
    const [value, exact, bytes] = [{ a: [1] }, new JsonText('1.10'), Buffer.from('a')];
    expect(convert('json', 'json', value).a).not.toBe(value.a);
    expect(convert('json[]', 'json[]', [exact, null])).toEqual([exact, null]);
    expect(convert('unknown', 'unknown', bytes)).toBe(bytes);
  });

  test('what is not JSON is refused', () => {
    const endless = { self: {} };
    endless.self = endless;
    for (const value of [NaN, [undefined], { at: new Date() }, new Map(), () => 1, endless])
      expect(thrownBy(() => convert('json', 'json', value))).toMatchObject({ code: 'wrong-type', path: 'v' });
  });

  test.each([
    ['string', 2046, '2046'],
    ['string', { a: 1 }, '{"a":1}'],
    ['string', new JsonText('"a\\nb"'), 'a\nb'],
    ['int64', new JsonText('9007199254740993'), 9007199254740993n],
    ['decimal', new JsonText('1.10'), '1.10'],
    ['boolean', true, true],
    ['Date', '2024-03-15', new Date('2024-03-15')],
    ['decimal[]', new JsonText('[1.10, "2"]'), ['1.10', '2']],
    ['Record<int32>', { a: '1' }, { a: 1 }],
  ])('json becomes a %s', (type, value, expected) => expect(convert('json', type, value)).toEqual(expected));

  test.each([
    ['string', '{}', '"{}"'],
    ['decimal', '1.10', '1.10'],
    ['int64', 9007199254740993n, '9007199254740993'],
    ['Date', new Date(0), '"1970-01-01T00:00:00.000Z"'],
    ['Record<int32?[]>', { a: [1, null] }, '{"a":[1,null]}'],
  ])('a %s becomes json', (type, value, text) =>
    expect(stringifyJson(convert(type, 'json', value))).toBe(text),
  );

  test('a JsonText does not pass for a record whose fields are all null', () => {
    for (const type of ['A?', 'Record<string>']) {
      const { map } = compile({ v: type }, { v: type.replace('A', 'B') });
      expect(thrownBy(() => map({ v: new JsonText('{"v":"1"}') })).code).toBe('wrong-type');
    }
  });

  test('a json constant is fresh in each result', () => {
    const { map } = compile({}, { v: 'json' }, { fields: { v: { constant: { a: [1] } } } });
    expect(map({})).toEqual({ v: { a: [1] } });
    expect(map({}).v).not.toBe(map({}).v);
  });

  test('a lenient field reads a value of another type from its text', () => {
    const year = { type: 'int32', lenient: true };
    expect([2024, '2024', new JsonText('"2024"')].map((value) => convert(year, 'int32', value))).toEqual([
      2024, 2024, 2024,
    ]);
    expect(convert({ type: 'string[]', lenient: true }, 'string[]', [7, new Date(0)])).toEqual([
      '7',
      '1970-01-01T00:00:00.000Z',
    ]);
    expect(thrownBy(() => convert(year, 'int32', [1])).code).toBe('invalid-number');
  });

  test('a decimal is read from the object of a decimal library', () => {
    const decimal = (text) => ({ toFixed: () => '', toString: () => text });
    expect(convert('decimal', 'string', decimal('1.5e-7'))).toBe('0.00000015');
    expect(thrownBy(() => convert('decimal', 'string', decimal('NaN'))).code).toBe('wrong-type');
  });
});

test('a model keeps a type of its own that is named json', () => {
  const Row = loadModel({ types: { json: { id: 'int32' }, Row: { body: 'json' } } }).type('Row');
  expect(
    createMapper()
      .compile(Row, Row)
      .map({ body: { id: 1, more: 2 } }),
  ).toEqual({ body: { id: 1 } });
});

test('json and a record do not mix', () => {
  const types = [loadModel({ types: { Part: {} } }).type('Part')];
  expect(refusalsOf(() => compilerWith()({ v: 'json' }, { v: 'Part?' }, { types }))).toEqual([
    'incompatible-types v',
  ]);
});

test('a JsonText is checked and made compact, and opens into exact parts', () => {
  expect(() => new JsonText('{"a":1} x')).toThrow(SyntaxError);
  const value = new JsonText('{ "a, b": [1.0, {}],\n "c\\" }": "x: y", "": [] }');
  expect(value.text).toBe('{"a, b":[1.0,{}],"c\\" }":"x: y","":[]}');
  expect(openJson(value)).toEqual({ 'a, b': new JsonText('[1.0,{}]'), 'c" }': 'x: y', '': [] });
  expect([openJson(new JsonText('[]')), openJson(new JsonText('{}'))]).toEqual([[], {}]);
});
