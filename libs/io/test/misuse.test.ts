import { existsSync, readFileSync, symlinkSync } from 'node:fs';
import { Writable } from 'node:stream';
import { convert } from '../src';
import { runBatch, runLocally } from '@fieldcast/batch';
import { loadSetup, readJsonFile } from '@fieldcast/project';
import { collector, scratch } from './support';

const { path } = scratch();
const MODEL = JSON.stringify({ types: { A: { id: 'int32', note: 'string' }, B: { id: 'int32' } } });
const [model, input] = [path('model.json', MODEL), path('in.csv', 'id,note\n1,a\nx,b\n')];
const config = path('fieldcast.config.json', { model: 'model.json' });
const run = (options) =>
  convert({
    config,
    from: 'A',
    to: 'A',
    input,
    output: path('out.csv'),
    rejects: path('bad.csv'),
    ...options,
  });

async function batch(output) {
  const warnings = [];
  const manifest = path('jobs.json', { jobs: [{ input, from: 'A', to: 'B', output, rejects: 'bad.csv' }] });
  const [result] = await runBatch(manifest, { run: runLocally(1), onWarning: (text) => warnings.push(text) });
  return { result, warnings };
}

describe('a JSON file of settings', () => {
  test.each([
    ['{"a":1,\r\n"a":2}', 'line 2: the key "a" appears twice'],
    ['{"a":{"b":[{"c":1}],\n\n"b" : 2}}', 'line 3: the key "b" appears twice'],
    ['{"a":1,"\\u0061":2}', 'line 1: the key "a" appears twice'],
    ['{"__proto__":1,"__proto__":2}', 'the key "__proto__" appears twice'],
  ])('is refused for the repeated key in %j', (text, message) => {
    expect(() => readJsonFile(path('repeated.json', text))).toThrow(message);
  });

  test('may have one key in several objects, and in text', () => {
    const content = { a: { a: 'a' }, b: [{ a: '"a":{' }, { a: '}\\', b: ['b', 'b'] }], c: 1 };
    expect(readJsonFile(path('sound.json', content))).toEqual(content);
  });
});

test.each([
  [{ reject: 'bad.csv' }, 'Unknown key "reject". Did you mean "rejects"?'],
  [{ overrides: {} }, 'Unknown key "overrides"'],
  [{ threads: 0 }, '"threads" must be a whole number from 1'],
  [{ headerLine: '2' }, '"headerLine" must be a whole number from 1'],
  [{ escapeFormulas: 'false' }, '"escapeFormulas" must be true or false'],
  [{ input: Buffer.from('id,note') }, '"input" must be a path or a stream'],
  [{ output: undefined }, '"output" must be a path or a stream'],
  [{ encoding: 'base64' }, 'Unknown encoding "base64"'],
])('the options %j are refused', async (options, message) => {
  await expect(run(options)).rejects.toMatchObject({
    name: 'UsageError',
    message: expect.stringContaining(message),
  });
});

test('a rule without options refuses some', async () => {
  const load = (text) => loadSetup({ config: path('rules.json', { rules: { text } }) });
  await expect(load({ trim: true })).rejects.toThrow('rule "text": it takes no options');
  expect((await load({})).rules.map(({ rule }) => rule.name)).toContain('text');
});

test('the model and the config are never written over', async () => {
  symlinkSync(model, path('link.json'));
  await expect(run({ output: path('link.json') })).rejects.toThrow('it is the model');
  await expect(run({ rejects: config })).rejects.toThrow('it is the config');
  expect((await batch('model.json')).result.error.message).toContain('it is the model');
  expect((await batch('fieldcast.config.json')).result.error.message).toContain('it is the config');
  expect([readFileSync(model, 'utf8'), readJsonFile(config)]).toEqual([MODEL, { model: 'model.json' }]);
});

test("a batch's warnings name their field", async () => {
  expect((await batch('b.csv')).warnings).toEqual([expect.stringMatching(/^A\.note: No field of B/)]);
});

test('one stream cannot take both the output and the rejects', async () => {
  const { stream } = collector();
  await expect(run({ output: stream, rejects: stream })).rejects.toThrow('would go to the same file');
});

test('a closed pipe under the rejects does not pass for one under the output', async () => {
  const closed = new Writable({
    write: (_, __, done) => done(Object.assign(new Error(), { code: 'EPIPE' })),
  });
  const error = await run({ output: path('never.csv'), rejects: closed }).catch((thrown) => thrown);
  expect([error.code, error.message]).toEqual([
    undefined,
    'Cannot write the rejects: the reader closed the pipe.',
  ]);
  expect(existsSync(path('never.csv'))).toBe(false);
});

(existsSync('/dev/full') ? test : test.skip)('a device that fails is named', async () => {
  await expect(run({ output: '/dev/full' })).rejects.toThrow('Cannot write /dev/full: the disk is full.');
});

test('beside another model, a pair with one unknown name is a warning, and one about other types is not', async () => {
  const pairs = [
    { from: 'A', to: 'Bee' },
    { from: 'X', to: 'Y' },
    { from: 'A', to: 'B' },
  ];
  const { warnings } = await run({ config: path('pairs.json', { pairs }), model });
  expect(warnings).toEqual([
    expect.stringContaining('the pair A → Bee is not used. The model has no type "Bee"'),
  ]);
});
