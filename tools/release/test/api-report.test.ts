import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const report = (...args) =>
  spawnSync(process.execPath, [join(__dirname, '../api/report.mjs'), ...args], { encoding: 'utf8' });

test('the API report is up to date', () => {
  const { status, stderr } = report();
  expect(stderr).toBe('');
  expect(status).toBe(0);
});

test('a changed export, runtime helper or flag makes it stale', () => {
  const folder = mkdtempSync(join(tmpdir(), 'fieldcast-api-'));
  cpSync(join(__dirname, '../../../api'), folder, { recursive: true });
  const edit = (name, old, changed) =>
    writeFileSync(join(folder, name), readFileSync(join(folder, name), 'utf8').replace(old, changed));
  edit('core.api.md', 'function createMapper', 'function makeMapper');
  edit('rules-dates.api.md', /\/runtime[^]*/, '/runtime');
  edit('cli.api.md', /--threads/g, '--workers');

  const { status, stderr } = report(folder);
  rmSync(folder, { recursive: true });

  expect(status).toBe(1);
  expect(stderr).toMatch(/^\+ export function createMapper/m);
  expect(stderr).toContain('rules-dates.api.md is stale');
  expect(stderr).toMatch(/^\+ +--threads/m);
});
