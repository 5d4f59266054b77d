import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder, harness, write } from '../../../libs/compare/test/support';

const fields = { id: 'int32', name: 'string' };
write('model.json', { types: { A: fields, B: fields } });
write('in.csv', 'id,name\n1,a\n2,b\n');
write('same.csv', 'id,name\n1,a\n2,b\n');
write('turned.csv', 'id,name\n2,b\n1,a\n');
write('other.csv', 'id,name\n1,a\n2,"B\u001b[2J"\n');

const PAIR = ['--model', 'model.json', '--from', 'A', '--to', 'B'];
const against = (legacy, ...flags) => harness(['in.csv', ...PAIR, '--legacy', legacy, ...flags]);

test('equal files exit with 0', () => {
  const { status, stdout } = harness(['-', ...PAIR, '--legacy', 'turned.csv', '--key', 'id'], {
    input: 'id,name\n1,a\n2,b',
  });
  expect([status, stdout]).toEqual([0, expect.stringContaining('Equal: 2 records compared')]);
});

test('a difference exits with 1, and its value cannot steer the terminal', () => {
  const { status, stdout } = against('other.csv', '--report', 'r.json');
  expect(status).toBe(1);
  expect(stdout).toBe(`A → B: in.csv against other.csv, by position

name: no known cause (1)
  rule  copy: string → string
  record 2, line 3; legacy line 3
    source  "b"  (name)
    ours    "b"
    legacy  "B\\u001b[2J"

2 records of ours, 2 of legacy's; 2 compared, 1 equal, 1 different.
Different: 1 difference.
`);
  const report = JSON.parse(readFileSync(join(folder, 'r.json'), 'utf8'));
  expect(report).toMatchObject({ version: 1, passed: false, comparisons: [{ differences: { new: 1 } }] });
});

test('the legacy file has reading options of its own', () => {
  write('latin.csv', Buffer.from('id|name\n1|a\n2|é\n', 'latin1'));
  const { stdout } = against(
    'latin.csv',
    '--legacy-encoding',
    'windows-1252',
    '--legacy-delimiter',
    '|',
    '--json',
  );
  expect(JSON.parse(stdout).comparisons[0].groups[0].examples[0].legacy).toBe('é');
});

test.each([
  [['in.csv', ...PAIR], 'name --legacy'],
  [['in.csv', '--manifest', 'm.json'], 'leave out the input'],
  [['in.csv', ...PAIR, '--legacy', 'absent.csv', '--report', 'left.html'], 'Cannot read absent.csv'],
  [['in.csv', ...PAIR, '--legacy', 'same.csv', '--report', 'r.pdf'], 'must end in .html'],
  [['in.csv', ...PAIR, '--legacy', 'same.csv', '--report', 'model.json'], 'also uses it'],
  [['in.csv', ...PAIR, '--legacy', 'same.csv', '--accept'], 'with --accepted'],
])('%j exits with 2 and leaves no file', (args, message) => {
  const before = readdirSync(folder);
  const { status, stderr } = harness(args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect(readdirSync(folder)).toEqual(before);
});

describe('a manifest', () => {
  mkdirSync(join(folder, 'jobs'));
  const job = (legacy, more = {}) => ({
    input: '../in.csv',
    from: 'A',
    to: 'B',
    legacy: `../${legacy}`,
    ...more,
  });
  const runJobs = (jobs, ...flags) => {
    write('jobs/manifest.json', { version: 1, model: '../model.json', jobs });
    return harness(['--manifest', 'jobs/manifest.json', ...flags]);
  };

  test('runs a thousand pairs, each with its own settings, into one summary', () => {
    const jobs = [job('turned.csv', { key: 'id' }), job('other.csv', { ignore: 'name' }), job('other.csv')];
    const { status, stdout } = runJobs([...jobs, ...Array(997).fill(job('same.csv'))]);
    expect(stdout).toMatch(
      /^A → B: in.csv against other.csv[^]*\n1,000 pairs: 999 passed, 1 failed\. 2,000 records compared, 1 new difference\.\n$/,
    );
    expect(status).toBe(1);
  });

  test('goes on after a job that cannot run', () => {
    const { status, stdout } = runJobs(
      [job('absent.csv'), job('same.csv', { to: 'C' }), job('same.csv')],
      '--json',
    );
    expect(JSON.parse(stdout).comparisons.map((one) => one.status)).toEqual(['error', 'error', 'equal']);
    expect(status).toBe(2);
  });

  test('keeps the accepted differences of all pairs in one file', () => {
    const jobs = [job('other.csv'), job('turned.csv')];
    expect(runJobs(jobs, '--accepted', 'ok.json', '--accept').status).toBe(0);
    expect(runJobs(jobs, '--accepted', 'ok.json', '-q')).toMatchObject({ status: 0, stdout: '' });
  });

  test('needs a legacy file in every job', () => {
    expect(runJobs([{ ...job(''), legacy: undefined }]).stderr).toContain('job 1: "legacy" is missing');
  });
});

test.each([
  [['--threads', 'x', '--report', 'old.xml']],
  [['--report=old.xml', '--misspelt']],
  [['--manifest', 'jobs.json', '--report', 'old.xml']],
])('a command line with %j is refused, and leaves no earlier report', (flags) => {
  write('old.xml', '<testsuites failures="0"/>');
  expect(against('same.csv', ...flags).status).toBe(2);
  expect(existsSync(join(folder, 'old.xml'))).toBe(false);
});

test('a refused command line spares an input that is also named as a report, and so does --help', () => {
  write('kept.xml', '<testsuites/>');
  expect(against('kept.xml', '--report', 'kept.xml', '--misspelt').status).toBe(2);
  expect(against('same.csv', '--report', 'kept.xml', '--help').status).toBe(0);
  expect(existsSync(join(folder, 'kept.xml'))).toBe(true);
});
