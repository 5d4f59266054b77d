import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const cwd = fs.mkdtempSync(join(tmpdir(), 'fieldcast-exports-'));
afterAll(() => fs.rmSync(cwd, { recursive: true }));
const write = (name, text) => fs.writeFileSync(join(cwd, name), text);
const read = (name) => fs.readFileSync(join(cwd, name), 'utf8');
const fieldcast = (args, options = {}) =>
  spawnSync(process.execPath, [join(__dirname, '../bin/fieldcast.js'), ...args], {
    cwd,
    encoding: 'utf8',
    ...options,
  });
const convert = (args, options?) =>
  fieldcast(['convert', '--from', 'Row', '--to', 'Row', '-q', ...args], options);

write('model.json', JSON.stringify({ types: { Row: { id: 'int32', price_cents: 'decimal?' } } }));
write('fieldcast.config.json', JSON.stringify({ model: 'model.json', vocabulary: { cents: 'scale_2' } }));

test("repeated and negated flags reach the reader, and the config's vocabulary the mapper", () => {
  const flags = ['-', '--no-header', '--null', 'NA', '--null', '-', '--no-output-header'];
  expect(convert(flags, { input: '1,-\n2,NA\n3,1.5\n' })).toMatchObject({
    stdout: '1,NA\n2,NA\n3,1.50\n',
    stderr: '',
  });
});

test('/dev/stdout and /dev/fd/N add to the files that the shell has opened', () => {
  for (const name of ['all.txt', 'log.txt']) write(name, 'earlier\n');
  const [all, log] = ['all.txt', 'log.txt'].map((name) => fs.openSync(join(cwd, name), 'a'));
  convert(['-', '-o', '/dev/stdout', '--rejects', '/dev/fd/3'], {
    input: 'id,price\n1,\nx,\n',
    stdio: ['pipe', all, 'pipe', log],
  });
  [all, log].forEach((descriptor) => fs.closeSync(descriptor));
  expect(read('all.txt')).toBe('earlier\nid,price_cents\n1,\n');
  expect(read('log.txt')).toMatch(/^earlier\n\{.*"line":3.*\}\n$/);
});

test("no control character of a file's name or content reaches the terminal", () => {
  const name = 'a\x1b[31m\x9b\u202e.csv';
  write(name, 'id,price,\x1b]0;x\x07\n\x1b[2J,,\n');
  const { stderr } = convert([name]);
  expect(stderr).toMatch(/^warning: a\\u001b\[31m.*\nerror: a\\u001b\[31m\\u009b\\u202e.csv, line 2.*\n$/);
  expect(stderr).not.toMatch(/[^\n -~]/);
});

test("a batch calls an option by the manifest's key", () => {
  write('latin.csv', Buffer.from('id,price\n\xe9,\n', 'latin1'));
  write(
    'night.json',
    JSON.stringify({ jobs: [{ input: 'latin.csv', from: 'Row', to: 'Row', output: 'out.csv' }] }),
  );
  expect(fieldcast(['batch', 'night.json']).stderr).toContain('"encoding": "windows-1252"');
  expect(convert(['latin.csv']).stderr).toContain('--encoding windows-1252');
});

test('an unknown serializer is refused by its flag', () => {
  expect(convert(['-', '--serializer', 'moshi'], { input: '' })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--serializer is one of jackson, spring, gson'),
  });
});
