// Runs every check, and ends with the count of jest tests plus one for each other check.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const CHECKS = {
  'build and type check': 'npm run --silent build',
  Prettier: 'prettier --check --log-level warn .',
  ESLint: 'npm run --silent lint',
};

function succeeds(name, command, env = {}) {
  console.log(`\n== ${name}`);
  return spawnSync(command, { shell: true, stdio: 'inherit', env: { ...process.env, ...env } }).status === 0;
}

function runJest() {
  const folder = mkdtempSync(join(tmpdir(), 'fieldcast-test-'));
  const file = join(folder, 'jest.json');
  const ok = succeeds('jest', `jest --json --outputFile=${JSON.stringify(file)}`);
  const report = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  rmSync(folder, { recursive: true });
  const failed = (report.numFailedTests ?? 0) + (report.numRuntimeErrorTestSuites ?? 0);
  return {
    passed: report.numPassedTests ?? 0,
    failed: ok ? failed : Math.max(failed, 1),
    skipped: report.numPendingTests ?? 0,
  };
}

const outcomes = Object.entries(CHECKS).map(([name, command]) => succeeds(name, command));
const tests = runJest();
const passed = tests.passed + outcomes.filter((ok) => ok).length;
const failed = tests.failed + outcomes.filter((ok) => !ok).length;

console.log(`\n${passed} passed, ${failed} failed${tests.skipped ? `, ${tests.skipped} skipped` : ''}`);
process.exitCode = failed ? 1 : 0;
