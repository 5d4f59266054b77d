import { createMapper } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { enums } from '@fieldcast/rules-enums';
import { numbers } from '@fieldcast/rules-numbers';
import { toModelFile, toSchema } from '@fieldcast/schema-json';
import { execFileSync } from 'node:child_process';
import { z } from 'zod';

const SAFE = { type: 'float64', tags: 'checkSafeInteger' };
const mapper = createMapper({ rules: [dates(), enums(), numbers()] });

test('zod types map to records that zod accepts', () => {
  const Row = z.object({
    paid_date_yyyy_MM_dd: z.int(),
    count: z.string(),
    id: z.string(),
    state: z.string(),
  });
  const Order = z.object({ paid: z.date(), count: z.int(), id: z.bigint(), state: z.string().nullable() });
  const pair = createMapper({ rules: [dates()] }).compile(toSchema(Row), toSchema(Order));
  const order = pair.map({ paid_date_yyyy_MM_dd: 20240315, count: '3', id: '9007199254740993', state: 'x' });
  expect(Order.parse(order)).toEqual({
    paid: new Date('2024-03-15'),
    count: 3,
    id: 9007199254740993n,
    state: 'x',
  });
});

test('zod: enums, nesting, recursion and wide integers', () => {
  const Node = z.object({
    kind: z.enum(['a', 'b']).optional(),
    at_date_epochMillis: z.int(),
    size: z.int().max(2 ** 40),
    get children() {
      return z.array(Node);
    },
  });
  expect(toModelFile(Node, { name: 'Node' })).toEqual({
    version: 1,
    enums: { 'Node.kind': ['a', 'b'] },
    types: {
      Node: {
        kind: { type: 'Node.kind', optional: true },
        at_date_epochMillis: SAFE,
        size: SAFE,
        children: 'Node[]',
      },
    },
  });
});

test('z.int() takes any safe integer, as a number, and is still an integer to other types', () => {
  const Size = toSchema(z.object({ n: z.int() }));
  const from = (type) => mapper.compile(toSchema(z.object({ n: type })), Size).map;
  const to = (type) => mapper.compile(Size, toSchema(z.object({ n: type }))).map;
  expect(from(z.string())({ n: '-9007199254740991' })).toEqual({ n: -9007199254740991 });
  for (const n of ['9007199254740992', '1.5']) expect(() => from(z.string())({ n })).toThrow(/n: /);
  expect(to(z.string())({ n: 3e15 })).toEqual({ n: '3000000000000000' });
  expect([from(z.boolean())({ n: true }), to(z.boolean())({ n: 0 })]).toEqual([{ n: 1 }, { n: false }]);
  const letters = z.enum(['a', 'b']);
  expect([from(letters)({ n: 'b' }), to(letters)({ n: 1 })]).toEqual([{ n: 1 }, { n: 'b' }]);
});

const Click = z.object({ type: z.literal('click'), at: z.date() });
const Key = z.object({ type: z.literal(['up', 'down']), code: z.int() });
test.each([
  [z.string().optional(), [undefined, 'a']],
  [z.string().nullish(), [undefined, null]],
  [z.array(z.string()).readonly(), [['a']]],
  [
    z.discriminatedUnion('type', [Click, Key]),
    [
      { type: 'click', at: new Date(5) },
      { type: 'up', code: 2 ** 40 },
    ],
  ],
  [
    z.discriminatedUnion('v', [z.object({ v: z.literal(1), a: z.string() }), z.object({ v: z.literal(2) })]),
    [{ v: 1, a: '' }, { v: 2 }],
  ],
  [z.union([z.string(), Click]), ['id', { type: 'click', at: new Date(5) }]],
  [z.union([z.date(), z.string()]), ['soon', new Date(5)]],
  [z.union([z.number(), z.bigint()]), [2n ** 60n]],
  [z.tuple([z.string(), z.date()]), [['a', new Date(5)]]],
  [z.json(), [{ a: [1, null] }, null]],
  [z.unknown(), [[{}], 'a']],
  [z.instanceof(Uint8Array), [new Uint8Array([1])]],
  [z.map(z.string(), z.int()), [new Map([['a', 1]])]],
  [z.looseObject({ a: z.string() }), [{ a: '', more: [1] }]],
  [z.object({ a: z.string() }).catchall(z.date()), [{ a: '', seen: new Date(5) }]],
  [z.record(z.enum(['a', 'b']), z.int()), [{ a: 1, b: 2 }]],
  [z.intersection(z.object({ a: z.string() }), z.object({ b: z.int() })), [{ a: '', b: 1 }]],
  [z.object({}), [{}]],
  [z.iso.datetime({ offset: true }), ['2024-03-15T23:30:00.123456+05:30']],
  [z.iso.datetime({ precision: 0 }), ['2024-03-15T23:30:00Z']],
  [z.iso.datetime({ local: true }), ['2024-03-15T23:30:00']],
])('zod type %# maps to itself and stays valid', (type, values) => {
  const Holder = z.object({ x: type });
  const { map } = mapper.compile(toSchema(Holder), toSchema(Holder));
  for (const x of values) {
    const record = x === undefined ? {} : { x };
    expect(Holder.parse(map(record))).toStrictEqual(record);
  }
});

test.each([
  [{ offset: true }, '2024-03-15T23:30:00.25+02:00'],
  [{}, '2024-03-15T21:30:00.25Z'],
  [{ precision: 0 }, '2024-03-15T21:30:00Z'],
  [{ precision: 3 }, '2024-03-15T21:30:00.250Z'],
  [{ precision: 6, offset: true }, '2024-03-15T23:30:00.250000+02:00'],
])('z.iso.datetime(%j) is written as it accepts', (options, at) => {
  const [Row, Event] = [z.string(), z.iso.datetime(options)].map((type) => z.object({ at: type }));
  const { map } = mapper.compile(toSchema(Row), toSchema(Event));
  expect(Event.parse(map({ at: '2024-03-15T23:30:00.25+02:00' }))).toEqual({ at });
});

test('ArkType', () => {
  // ArkType is an ES module only, which Jest cannot load here.
  const script = `import { type } from 'arktype'; import { toModelFile } from '@fieldcast/schema-json';
    const T = type({ at: 'Date', id: 'bigint', 'n?': 'number.integer', tags: 'string[]', s: "'a' | 'b' | null" });
    console.log(JSON.stringify(toModelFile(T).types));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: __dirname });
  expect(JSON.parse(output.toString())).toEqual({
    Root: { at: 'Date', id: 'int64', n: { ...SAFE, optional: true }, tags: 'string[]', s: 'Root.s?' },
  });
});

test('a library without Standard JSON Schema is named', () => {
  expect(() => toSchema({ '~standard': { vendor: 'other', version: 1 } })).toThrow(
    /This other type has no Standard JSON Schema/,
  );
});

test('the browser entry loads no Node module', () => {
  const script = `const Module = require('module'), load = Module._load;
    Module._load = (name, ...rest) => { if (Module.isBuiltin(name) || name === 'yaml') throw new Error(name); return load(name, ...rest); };
    console.log(require('@fieldcast/schema-json').toSchema({ title: 'T', properties: { a: { type: 'string' } } }).name);`;
  expect(
    execFileSync(process.execPath, ['--conditions=browser', '-e', script], { cwd: __dirname }).toString(),
  ).toBe('T\n');
});
