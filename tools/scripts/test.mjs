// Runs every check, and ends with the count of jest tests plus one for each other check.
// The slow install tests run too when CI is set, and alone with --release.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const EVERYDAY = [
  () => check('build and type check', 'npm run --silent build'),
  () => check('Prettier', 'prettier --check --log-level warn .'),
  () => check('ESLint', 'npm run --silent lint'),
  () => jest('jest', 'jest.config.js'),
];
const RELEASE = [() => jest('installed outside the checkout', 'tools/release/installed/jest.config.cjs')];

function succeeds(name, command) {
  console.log(`\n== ${name}`);
  return spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;
}

function check(name, command) {
  return succeeds(name, command) ? { passed: 1 } : { failed: 1 };
}

function jest(name, config) {
  const folder = mkdtempSync(join(tmpdir(), 'fieldcast-test-'));
  const file = join(folder, 'jest.json');
  const ok = succeeds(name, `jest --config ${config} --json --outputFile=${JSON.stringify(file)}`);
  const report = existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
  rmSync(folder, { recursive: true });
  const failed = (report.numFailedTests ?? 0) + (report.numRuntimeErrorTestSuites ?? 0);
  return {
    passed: report.numPassedTests,
    failed: ok ? failed : Math.max(failed, 1),
    skipped: report.numPendingTests,
  };
}

const steps = process.argv.includes('--release')
  ? RELEASE
  : [...EVERYDAY, ...(process.env.CI ? RELEASE : [])];
const outcomes = steps.map((step) => step());
const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map((kind) =>
  outcomes.reduce((sum, outcome) => sum + (outcome[kind] ?? 0), 0),
);

if (!steps.includes(RELEASE[0])) console.log('\nThe install tests run in CI, or with: npm run test:release');
if (skipped) console.log(`\n${skipped} skipped`);
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
