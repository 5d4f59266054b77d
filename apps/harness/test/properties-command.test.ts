import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BACK_ENDS } from '../src/back-ends';
import { TAG_WORDS } from '../src/reference/names/tags';

const folder = mkdtempSync(join(tmpdir(), 'fieldcast-properties-'));
afterAll(() => rmSync(folder, { recursive: true }));

const FILES = {
  'model.json': JSON.stringify({
    types: {
      Old: { at_date_epochSeconds: 'int32', count: 'string' },
      New: { at_date_yyyy_MM_dd_HH: 'string', count: 'int32' },
      Odd: { count_shifted: 'int32' },
    },
  }),
  'tokyo.json': JSON.stringify({ model: 'model.json', rules: { dates: { timeZone: 'Asia/Tokyo' } } }),
  'overrides.json': JSON.stringify({
    model: 'model.json',
    pairs: [{ from: 'Odd', to: 'New', fields: { at: { constant: '2024-3-15 8' }, count: 'count_shifted' } }],
  }),
  'steady.json': JSON.stringify({ model: 'model.json', rules: { './rule.cjs': { step: 0 } } }),
  'unsteady.json': JSON.stringify({ model: 'model.json', rules: { './rule.cjs': { step: 1 } } }),
  'rule.cjs': `let shift = 0;
    module.exports = ({ step }) => ({
      name: 'shifting',
      apiVersion: 1,
      tags: { shifted: (words) => words.length === 0 },
      describe: ({ tags }) => tags.has('shifted') ? { finish: (ir) => ir.constant(shift += step) } : undefined,
    });`,
};
for (const [name, content] of Object.entries(FILES)) writeFileSync(join(folder, name), content);

const bin = join(__dirname, '../bin/fieldcast-harness.js');
const properties = (flags) =>
  spawnSync(process.execPath, [bin, 'properties', ...flags.split(' ')], { cwd: folder, encoding: 'utf8' });

test('every back end agrees with the reference mapper, on values of every tag', () => {
  const { status, stdout } = properties('--runs 400 --seed 1');
  expect({ status, stdout }).toMatchObject({ status: 0, stdout: expect.stringMatching(/refusing [1-9]/) });
  for (const { name } of BACK_ENDS) expect(stdout).toMatch(new RegExp(`^${name} +[1-9]`, 'm'));
  for (const word of TAG_WORDS) expect(stdout).toMatch(new RegExp(`^${word}(_\\S+)? +\\d+ +[1-9]`, 'm'));
  for (const key of ['from', 'constant', 'ignore', 'tags', 'compute', 'formula', 'table']) {
    expect(stdout).toMatch(new RegExp(`^override ${key} +\\d+ +[1-9]`, 'm'));
  }
  for (const label of ['model optional', 'model json', 'model variants', 'model extraKeys', 'vocabulary'])
    expect(stdout).toMatch(new RegExp(`^${label} +\\d+ +[1-9]`, 'm'));
  const share = Number(/^all .* (\d+)%$/m.exec(stdout)[1]);
  expect(share).toBeGreaterThan(35);
  expect(share).toBeLessThan(90);
});

test('a run prints its seed and counts, and the seed repeats it', () => {
  const { status, stdout } = properties('--runs 20 --seed 7 --no-config');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^Seed 7[^]*^nullable +\d+ +\d+ +\d+%$[^]*All back ends agree/m);
  expect(properties('--runs 20 --seed 7').stdout).toBe(stdout);
});

test("a user's pair is held to the reference mapper, with the config's time zone", () => {
  const { status, stdout, stderr } = properties('--config tokyo.json --from Old --to New --runs 20 --seed 1');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/^reference +[1-9]/m);
});

test("a user's overrides are used, by the reference mapper too", () => {
  const { status, stdout, stderr } = properties(
    '--config overrides.json --from Odd --to New --runs 10 --seed 1',
  );
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(/^override constant +\d+ +[1-9][^]*^reference +[1-9]/m);
});

test('a third-party rule is compared without the reference mapper', () => {
  const { status, stdout, stderr } = properties('--config steady.json --from Old --to Odd --runs 5 --seed 1');
  expect(status).toBe(0);
  expect(stdout).not.toMatch(/^reference/m);
  expect(stderr).toContain('does not know the rule "shifting"');
});

test('a disagreement exits with 1', () => {
  const { status, stdout } = properties('--config unsteady.json --from Old --to Odd --runs 5 --seed 1');
  expect(status).toBe(1);
  expect(stdout).toMatch(/The back ends disagree \(seed 1[^]*^! compiled, inline/m);
});

test.each([
  ['--runs 0', /whole number from 1/],
  ['--seed 1.5', /whole number from 0/],
  ['--model model.json', /both --from and --to/],
  ['--model model.json --from Old --to Newt', /Newt/],
  ['--model model.json --from Odd --to New', /Cannot map Odd to New/],
])('%s exits with 2', (flags, message) => {
  const { status, stderr } = properties(flags);
  expect(status).toBe(2);
  expect(stderr).toMatch(message);
});
