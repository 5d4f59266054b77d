import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const cwd = fs.mkdtempSync(join(tmpdir(), 'fieldcast-convert-'));
afterAll(() => fs.rmSync(cwd, { recursive: true }));
const write = (name, text) => fs.writeFileSync(join(cwd, name), text);
const read = (name) => fs.readFileSync(join(cwd, name), 'utf8');
const temporaries = () => fs.readdirSync(cwd).filter((name) => name.endsWith('.tmp'));

const types = {
  A: { paid_date_yyyy_MM_dd: 'int32', note: 'string' },
  B: { paid_date_iso: 'string', note: 'string' },
};
const COMMAND = [
  join(__dirname, '../bin/fieldcast.js'),
  'convert',
  '--model',
  'model.json',
  '--from',
  'A',
  '--to',
  'B',
];
const convert = (flags, input?) =>
  spawnSync(process.execPath, [...COMMAND, ...flags.split(' ')], { cwd, input, encoding: 'utf8' });
const NOTE = `"${'é'.repeat(100)}\n"`;

write('model.json', JSON.stringify({ types }));
write('bad.csv', 'paid,note\n20240315,a\n20230229,b\n');
write('large.csv', `paid,note\n${`20240315,${NOTE}\n`.repeat(100_000)}`);

test("standard input goes to standard output in the input's format", () => {
  expect(convert('-', 'paid\tnote\n20240315\ta\n')).toMatchObject({
    status: 0,
    stdout: 'paid_date_iso\tnote\n2024-03-15T00:00:00.000Z\ta\n',
    stderr: expect.stringMatching(/^1 read, 1 written in [^\n]*\n$/),
  });
});

test('bad records exit with 1, kept or not', () => {
  expect(convert('bad.csv -o out.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^error: bad.csv, line 3 \(record 2\), field paid_date_yyyy_MM_dd, value "20230229": [^\n]+\n$/,
    ),
  });
  expect(fs.existsSync(join(cwd, 'out.csv'))).toBe(false);
  expect(convert('bad.csv -o out.csv --rejects bad.ndjson')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('2 read, 1 written to out.csv, 1 rejected to bad.ndjson'),
  });
  expect(JSON.parse(read('bad.ndjson'))).toMatchObject({ line: 3, code: 'invalid-date', text: '20230229,b' });
});

test('rejects go to standard output with -, unless the records do', () => {
  const { stdout, stderr } = convert('bad.csv -o kept.csv --rejects -');
  expect([JSON.parse(stdout).text, fs.existsSync(join(cwd, '-'))]).toEqual(['20230229,b', false]);
  expect(stderr).toContain('1 written to kept.csv, 1 rejected in');
  expect(convert('bad.csv --rejects -')).toMatchObject({ status: 2, stdout: '' });
});

test.each([
  ['missing.csv', 'Cannot read missing.csv'],
  ['bad.csv --to Nothing', 'Nothing'],
  ['bad.csv --threads 0', '--threads'],
  ['bad.csv -o bad.csv', 'is the input itself'],
  ['bad.csv -o nowhere/out.csv', 'Cannot write nowhere/out.csv'],
])('%s exits with 2', (flags, message) => {
  const { status, stderr } = convert(flags);
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining(message) });
  expect(stderr).not.toMatch(/\n\s+at /);
});

test("worker threads use an ES module config, and keep the input's order", () => {
  write(
    'zone.mjs',
    "export default { rules: { dates: { timeZone: await Promise.resolve('Asia/Tokyo') } } };",
  );
  expect(convert('large.csv --config zone.mjs --threads 2 -o large-out.csv').status).toBe(0);
  expect(
    read('large-out.csv') === `paid_date_iso,note\n${`2024-03-14T15:00:00.000Z,${NOTE}\n`.repeat(100_000)}`,
  ).toBe(true);
});

test('a closed pipe ends the run quietly', async () => {
  const child = spawn(process.execPath, [...COMMAND, 'large.csv'], { cwd });
  const messages = child.stderr.toArray();
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(await messages).toEqual([]);
});

test('Ctrl-C leaves the earlier output and no temporary file', async () => {
  write('kept.ndjson', 'earlier');
  const child = spawn(process.execPath, [...COMMAND, '-', '-o', 'kept.ndjson'], { cwd });
  child.stdin.write('{"paid":20240315,"note":"a"}\n');
  while (temporaries().length === 0 && child.exitCode === null) await setTimeout(10);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
  expect([read('kept.ndjson'), temporaries()]).toEqual(['earlier', []]);
});

test('Ctrl-C also ends a run whose reader has stalled', async () => {
  const child = spawn(process.execPath, [...COMMAND, 'large.csv'], { cwd });
  await once(child.stdout, 'readable');
  await setTimeout(200);
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});

test.each(['kept.csv', 'kept.csv.gz'])('running out of room leaves the earlier %s', (name) => {
  write(name, 'earlier');
  const limited = [
    '-c',
    'ulimit -f 8 && exec "$@"',
    'sh',
    process.execPath,
    ...COMMAND,
    'large.csv',
    '-o',
    name,
  ];
  expect(spawnSync('sh', limited, { cwd, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(`Cannot write ${name}`),
  });
  expect([read(name), temporaries()]).toEqual(['earlier', []]);
});
