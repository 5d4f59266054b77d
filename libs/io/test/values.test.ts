import { loadModel } from '@fieldcast/core';
import { failure, records, run } from './support';

const roundTrip = async (type, text, outputFormat, options = {}) => {
  const there = await run(type, text, { outputFormat, ...options });
  return (await run(type, there.bytes, options)).text;
};

describe.each(['csv', 'tsv', 'json', 'ndjson', 'xlsx'])('through %s', (format) => {
  test('numbers, dates and text stay exact', async () => {
    const type = {
      big: 'int64',
      money: 'decimal',
      real: 'float64',
      at: 'Date',
      yes: 'boolean',
      text: 'string',
    };
    const text = [
      '{"big":9007199254740993,"money":2500.00,"real":0.1,"at":"2024-03-15T08:00:00.001Z","yes":true,"text":"00417"}',
      '{"big":-5,"money":0.12345678901234567890,"real":1e-7,"at":"1850-01-01T00:00:00.000Z","yes":false,"text":" a\u2028\\r\\n\\u0001_x0041_ "}',
      '{"big":0,"money":-1,"real":1e+21,"at":"1999-12-31T23:59:59.000Z","yes":false,"text":"constructor"}',
      '{"big":1,"money":0.0000001,"real":0.30000000000000004,"at":"2001-02-03T00:00:00.000Z","yes":true,"text":"=1+1 <f>"}\n',
    ].join('\n');
    expect(await roundTrip(type, text, format)).toBe(text);
  });

  test('nested and recursive types, and any field name, survive', async () => {
    const Order = {
      ['__proto__']: 'string',
      'a,"b"\n': 'int32',
      to: 'Place?',
      lines: 'Place[]',
      tags: 'Record<int64>',
      tree: 'Tree?',
    };
    const type = loadModel({
      types: { Order, Place: { city: 'string', zip: 'decimal?' }, Tree: { next: 'Tree?' } },
    }).type('Order');
    const text =
      '{"__proto__":"x","a,\\"b\\"\\n":1,"to":{"city":"Ulm","zip":null},"lines":[{"city":"","zip":1.50}],"tags":{"__proto__":9007199254740993},"tree":{"next":{"next":null}}}\n' +
      '{"__proto__":"y","a,\\"b\\"\\n":2,"to":null,"lines":[],"tags":{},"tree":null}\n';
    expect(await roundTrip(type, text, format)).toBe(text);
  });
});

test('list items and dictionary entries can have columns of their own', async () => {
  const model = loadModel({
    types: { Order: { lines: 'Line[]', tags: 'Record<string>' }, Line: { qty: 'int32' } },
  });
  expect(await records(model.type('Order'), 'lines[0].qty,lines.1.qty,tags.a.b\n1,2,x\n3,,\n')).toEqual([
    { lines: [{ qty: 1 }, { qty: 2 }], tags: { 'a.b': 'x' } },
    { lines: [{ qty: 3 }], tags: {} },
  ]);
  expect(await failure(model.type('Order'), '{"lines":[{"qty":1},{"qty":1.5}],"tags":{}}')).toMatchObject({
    field: 'lines[1].qty',
    value: '1.5',
  });
});

test('an empty cell is null, except in non-nullable text', async () => {
  const expected = { a: '', b: null, c: null, d: 1 };
  const type = { a: 'string', b: 'string?', c: 'int32?', d: 'int32' };
  expect(await records(type, 'a,b,c,d\n,,,1\n"","","","1"\n')).toEqual([expected, expected]);
});

test('a null marker keeps null, empty text and the marker as text apart', async () => {
  const type = { a: 'string?', b: 'int32?' };
  const text = '{"a":null,"b":null}\n{"a":"","b":1}\n{"a":"NA","b":2}\n';
  expect((await run(type, text, { outputFormat: 'csv', null: 'NA' })).text).toBe(
    'a,b\nNA,NA\n"",1\n"NA",2\n',
  );
  expect(await roundTrip(type, text, 'csv', { null: 'NA' })).toBe(text);
});

test('a record of nulls is not taken for a blank row', async () => {
  expect(await roundTrip({ a: 'int32?' }, '{"a":null}\n', 'csv')).toBe('{"a":null}\n');
  expect(await roundTrip({ a: 'int32?', b: 'string?' }, '{}\n', 'csv')).toBe('{"a":null,"b":null}\n');
});

test('formulas are written as they are with one warning, or escaped', async () => {
  const input = 'a,b\n-1.5,-2\n=1+1,1\n@x,2\n';
  const plain = await run({ a: 'string', b: 'int32' }, input, { outputFormat: 'csv', chunkBytes: 8 });
  expect(plain.text).toBe(input);
  expect(plain.warnings).toEqual([expect.stringMatching(/line 3: .*"=1\+1".*--escape-formulas/)]);
  const escaped = await run({ a: 'string', b: 'int32' }, input, {
    outputFormat: 'csv',
    escapeFormulas: true,
  });
  expect(escaped).toMatchObject({ text: "a,b\n-1.5,-2\n'=1+1,1\n'@x,2\n", warnings: [] });
});

test('a bad value matters only in a field that the target uses', async () => {
  expect(await records({ a: 'int32', b: 'int32' }, 'a,b\n1,x\n', { to: { a: 'int32' } })).toEqual([{ a: 1 }]);
  expect(await failure({ a: 'int32?', b: 'int32' }, 'a,b\nx,1\n', { to: { a: 'int32?' } })).toMatchObject({
    value: 'x',
  });
});

test.each([
  ['{"a":1,"a":2}', 'duplicate-key'],
  ['{"a":"1"}', 'wrong-type'],
  ['{"a":2147483648}', 'invalid-number'],
  ['{"a":1,"real":9007199254740993}', 'invalid-number'],
  ['{"a":1}\n7', 'wrong-type'],
  ['[{"a":1}', 'invalid-json'],
  ['[{"a":1}] x', 'invalid-json'],
  ['[{"a":1} {"a":2}]', 'invalid-json'],
  [`{"a":1,"x":${'['.repeat(100_000)}`, 'too-deep'],
])('bad JSON %#', async (text, code) => {
  expect(await failure({ a: 'int32', real: 'float64?' }, text)).toMatchObject({ name: 'DataError', code });
});

test('JSON keys are matched as headers are, and unknown ones get one warning', async () => {
  const result = await run(
    { fullName: 'string', sum: 'decimal' },
    '{"sum":1.50E-7,"Full Name":"a","x":1}\n{"y":1,"fullName":"b","sum":"2"}',
  );
  expect(result.text).toBe('{"fullName":"a","sum":0.000000150}\n{"fullName":"b","sum":2}\n');
  expect(result.warnings).toEqual([expect.stringContaining('"x", "y"')]);
});

test('half a character is refused, not replaced', async () => {
  expect(await failure({ a: 'string' }, '{"a":"\\ud83d"}', { outputFormat: 'csv' })).toMatchObject({
    code: 'unwritable',
  });
});
