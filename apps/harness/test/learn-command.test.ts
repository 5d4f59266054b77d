import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const cwd = mkdtempSync(join(tmpdir(), 'fieldcast-learn-command-'));
afterAll(() => rmSync(cwd, { recursive: true }));
writeFileSync(join(cwd, 'in.csv'), 'id,word\n1,ash\n2,elm\n3,oak\n4,fir\n');
writeFileSync(join(cwd, 'out.csv'), 'id;tree;luck\n1;ASH;q7\n2;ELM;zz31\n3;OAK;b\n4;FIR;0p\n');

const learn = (...args) =>
  spawnSync(process.execPath, [join(__dirname, '../bin/fieldcast-harness.js'), 'learn', ...args], {
    cwd,
    encoding: 'utf8',
  });
const FILES = ['in.csv', '--legacy', 'out.csv', '--legacy-delimiter', ';'];

test('a field that is not explained is named, and the exit code is 1 unless it is ignored', () => {
  const { status, stdout } = learn(...FILES, '-o', 'some');
  expect([status, stdout]).toEqual([1, expect.stringContaining('Not explained, and left null: luck.')]);
  expect(learn(...FILES, '-o', 'some', '--ignore', 'luck', '-q')).toMatchObject({ status: 0, stdout: '' });
}, 60_000);

test.each([
  [['--from', 'A'], 'name --to'],
  [['--key', 'tre'], '--key "tre" names no field of Target. Did you mean "tree"?'],
])(
  '%j exits with 2, and writes no config',
  (flags, message) => {
    const { status, stderr } = learn(...FILES, '-o', 'none', ...flags);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
    expect(existsSync(join(cwd, 'none/fieldcast.config.json'))).toBe(false);
  },
  60_000,
);
