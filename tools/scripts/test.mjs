// Runs every check, and ends with the count of jest tests plus one for each other check.
// The slow tests, of servers and of installs, run too when CI is set. --release runs the install tests alone.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const WITH_SERVERS = ['libs/cluster/test', 'apps/cli/test/databases'];
const LEFT_TO_CI = process.env.CI ? '' : `--testPathIgnorePatterns /node_modules/ ${WITH_SERVERS.join(' ')}`;

// The checks of one step run side by side: the build, Prettier and ESLint each use one core.
const EVERYDAY = [
  () => [
    check('build and type check', 'npm run --silent build'),
    check('Prettier', 'prettier --check --log-level warn .'),
  ],
  () => [jest('jest', 'jest.config.js', LEFT_TO_CI), check('ESLint', 'npm run --silent lint')],
];
const RELEASE = [() => [jest('installed outside the checkout', 'tools/release/installed/jest.config.cjs')]];

async function succeeds(child) {
  const [code] = await once(child, 'close');
  return code === 0;
}

/** Its output is kept until the step ends, so that it does not mix with another's. */
async function check(name, command) {
  const child = spawn(command, { shell: true, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = `\n== ${name}\n`;
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  return (await succeeds(child)) ? { passed: 1, output } : { failed: 1, output };
}

async function jest(name, config, flags = '') {
  console.log(`\n== ${name}`);
  const folder = mkdtempSync(join(tmpdir(), 'fieldcast-test-'));
  const file = join(folder, 'jest.json');
  const command = `jest --config ${config} --json --outputFile=${JSON.stringify(file)} ${flags}`;
  const ok = await succeeds(spawn(command, { shell: true, stdio: 'inherit' }));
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
const outcomes = [];
for (const step of steps) {
  for (const outcome of await Promise.all(step())) {
    process.stdout.write(outcome.output ?? '');
    outcomes.push(outcome);
  }
}
const [passed, failed, skipped] = ['passed', 'failed', 'skipped'].map((kind) =>
  outcomes.reduce((sum, outcome) => sum + (outcome[kind] ?? 0), 0),
);

if (!steps.includes(RELEASE[0])) {
  console.log(
    '\nTests that start Redis, PostgreSQL or MariaDB, or that install packages, take minutes and are left',
  );
  console.log(`to CI. To run them here: npx jest ${WITH_SERVERS.join(' ')} && npm run test:release`);
}
if (skipped) console.log(`\n${skipped} skipped`);
console.log(`\n${passed} passed, ${failed} failed`);
process.exitCode = failed ? 1 : 0;
