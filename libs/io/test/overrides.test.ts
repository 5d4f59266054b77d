import { convert } from '../src';
import { collector, inPieces, scratch } from './support';

const { path } = scratch();
const types = {
  Old: { KUNDE: 'string', tag: 'string' },
  New: { customer: 'string', day_date_yyyy_MM_dd: 'int32?' },
  Shape: { kind: 'string' },
  Circle: { kind: 'string', radius: 'int32' },
  Square: { kind: 'string', constructor: 'int32' },
};
const model = path('model.json', { types });
let configs = 0;

async function run(pairs, text, options = {}) {
  const output = collector();
  const isScript = typeof pairs === 'string';
  const config = isScript
    ? path(`${configs++}.cjs`, `exports.pairs = ${pairs};`)
    : path(`${configs++}.json`, { pairs });
  const { from, to } = isScript ? options : pairs[0];
  const summary = await convert({
    config,
    model,
    from,
    to,
    input: inPieces(text, 99),
    output: output.stream,
    ...options,
  });
  return { ...summary, text: output.text() };
}

const RENAMES = {
  from: 'Old',
  to: 'New',
  fields: { customer: 'KUNDE', day_date_yyyy_MM_dd: 'tag' },
  sourceFields: { tag: { tags: 'date_dd_dot_MM_dot_yyyy_nullable' } },
};

test("a pair's overrides apply, also to which columns are required", async () => {
  expect((await run([RENAMES], 'KUNDE,tag\nAda,15.03.2024\n')).text).toBe(
    'customer,day_date_yyyy_MM_dd\nAda,20240315\n',
  );
  expect((await run([RENAMES], 'KUNDE\nAda\n')).text).toBe('customer,day_date_yyyy_MM_dd\nAda,\n');
});

test('reverseOf derives the opposite pair', async () => {
  const { text } = await run(
    [{ from: 'New', to: 'Old', reverseOf: true }, RENAMES],
    'customer,day\nAda,20240315\n',
  );
  expect(text).toBe('KUNDE,tag\nAda,15.03.2024\n');
});

test('filtered records are counted, and a class is left out of files', async () => {
  const pairs = `[{ from: 'Old', to: 'Old', filter: (old) => old.KUNDE !== 'Bo', factory: () => ({}) }]`;
  const result = await run(pairs, 'KUNDE,tag\nAda,x\nBo,y\n', { from: 'Old', to: 'Old' });
  expect(result).toMatchObject({ read: 2, written: 1, filtered: 1, text: 'KUNDE,tag\nAda,x\n' });
});

test("each variant has its own keys, and needs no other's columns", async () => {
  const cases = { circle: { from: 'Circle', to: 'Circle' }, square: { from: 'Square', to: 'Square' } };
  const pairs = [{ from: 'Shape', to: 'Shape', variants: { by: 'kind', cases } }];
  const text = '{"kind":"circle","radius":1}\n{"kind":"square","constructor":2}\n';
  expect((await run(pairs, text)).text).toBe(text);
  expect((await run(pairs, 'kind,radius\ncircle,1\n')).text).toBe('kind,radius,constructor\ncircle,1,\n');
});
