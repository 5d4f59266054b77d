import { createMapper } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { toModelFile, toSchema } from '@fieldcast/schema-json';
import { execFileSync } from 'node:child_process';
import { z } from 'zod';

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
      Node: { kind: 'Node.kind?', at_date_epochMillis: 'float64', size: 'float64', children: 'Node[]' },
    },
  });
});

test('ArkType', () => {
  // ArkType is an ES module only, which Jest cannot load here.
  const script = `import { type } from 'arktype'; import { toModelFile } from '@fieldcast/schema-json';
    const T = type({ at: 'Date', id: 'bigint', 'n?': 'number.integer', tags: 'string[]', s: "'a' | 'b' | null" });
    console.log(JSON.stringify(toModelFile(T).types));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], { cwd: __dirname });
  expect(JSON.parse(output.toString())).toEqual({
    Root: { at: 'Date', id: 'int64', n: 'int32?', tags: 'string[]', s: 'Root.s?' },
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
