import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const BIN = join(__dirname, '../bin/fieldcast.js');
const cwd = mkdtempSync(join(tmpdir(), 'fieldcast-engine-'));
afterAll(() => rmSync(cwd, { recursive: true }));

const write = (name, content) =>
  writeFileSync(join(cwd, name), typeof content === 'string' ? content : JSON.stringify(content));
const node = (...words) => spawnSync(process.execPath, words, { cwd, encoding: 'utf8' });
const numbers = (count) => [...Array(count).keys()];

test('V8 accepts the flags for a run with rejects', () => {
  write('one.json', { types: { A: { n: 'int32' } } });
  write('many.csv', `n\n${numbers(50_000).join('\n')}\nx\n`);
  const line = 'convert many.csv --model one.json --from A --to A -o out.csv --rejects bad.csv -q';
  expect(node(BIN, ...line.split(' '))).toMatchObject({ status: 1, stdout: '', stderr: '' });
});

// Other versions of V8 are left as they are.
const onV8Eleven = process.versions.v8.startsWith('11.') ? test : test.skip;

onV8Eleven("a batch's young generation stays small, though a worker starts", () => {
  const names = numbers(30).map((at) => `f${at}`);
  const fields = Object.fromEntries(names.map((name) => [name, 'int32']));
  write('model.json', { types: Object.fromEntries(numbers(300).map((at) => [`T${at}`, fields])) });
  write('in.csv', `${names.join()}\n${numbers(30).join()}\n`);
  const jobOf = (at) => ({ input: 'in.csv', output: `out/${at}.csv`, from: `T${at}`, to: `T${at}` });
  write('batch.json', { model: 'model.json', jobs: numbers(300).map(jobOf) });
  write(
    'young.js',
    `const isYoung = (space) => space.space_name === 'new_space';
    if (require('worker_threads').isMainThread)
      process.on('exit', () => console.log(require('v8').getHeapSpaceStatistics().find(isYoung).space_size));`,
  );
  const { status, stdout, stderr } = node(
    '-r',
    './young.js',
    BIN,
    'batch',
    'batch.json',
    '--threads',
    '2',
    '-q',
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(Number(stdout) / 2 ** 20).toBeGreaterThan(0);
  expect(Number(stdout) / 2 ** 20).toBeLessThanOrEqual(16);
});
