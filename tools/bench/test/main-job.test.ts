import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MAIN_JOB = join(__dirname, '../main-job.mjs');
const REFERENCE = join(__dirname, '../../../apps/harness/dist/index.js');

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'fieldcast-main-job-'))));
afterEach(() => rmSync(folder, { recursive: true }));

const node = (...args) =>
  spawnSync(process.execPath, args, { encoding: 'utf8', env: { ...process.env, TMPDIR: folder } });

test('converts orders in memory and as a file, and leaves nothing behind', () => {
  const { status, stdout, stderr } = node(MAIN_JOB, '1500');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(
    /placed_date_yyyy_MM_dd: (\d{4})(\d\d)(\d\d) +-> +placed_date_yyyy_MM_dd: "\1-\2-\3"/,
  );
  expect(stdout.match(/^ +\w.*?(?= +[\d,]+ records\/s)/gm).map((name) => name.trim())).toEqual([
    'Fieldcast',
    'By hand',
    'zod',
    'Fieldcast',
    'DuckDB',
  ]);
  expect(stdout.match(/All 1,500 sampled orders equal/g)).toHaveLength(2);
  expect(readdirSync(folder)).toEqual([]);
});

test('fails when one order differs from the reference', () => {
  const plant = join(folder, 'plant.cjs');
  writeFileSync(
    plant,
    `const exported = require(${JSON.stringify(REFERENCE)});
    const { map } = exported.createReferenceMapper();
    exported.createReferenceMapper = () => ({
      map: (from, to, order) => ({ ...map(from, to, order), ...(order.orderId === 77 && { quantity: -1 }) }),
    });`,
  );
  const { status, stderr } = node('--require', plant, MAIN_JOB, '100');
  expect(stderr).toContain('Order 77 differs');
  expect(status).toBe(1);
});

test('refuses a count that is not one', () => {
  const { status, stderr } = node(MAIN_JOB, 'many');
  expect(stderr).toContain('not "many"');
  expect(status).toBe(2);
});
