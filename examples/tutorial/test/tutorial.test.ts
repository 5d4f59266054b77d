import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const ROOT = join(__dirname, '../../..');
const COMMANDS = {
  fieldcast: 'apps/cli/bin/fieldcast.js',
  'fieldcast-harness': 'apps/harness/bin/fieldcast-harness.js',
};

test('each command of the tutorial prints what the page shows', () => {
  const page = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8');
  const steps = [...page.matchAll(/```sh\n([^`]+)```\n\n```text\n([^`]+)```/g)];
  expect(steps).toHaveLength(page.match(/```sh/g).length);
  const cwd = mkdtempSync(join(tmpdir(), 'fieldcast-tutorial-'));
  const run = (line) => {
    const [program, name, ...args] = line.split(/ +/);
    if (program === 'cat') return readFileSync(join(cwd, name), 'utf8');
    return execFileSync(process.execPath, [join(ROOT, COMMANDS[name]), ...args], {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
    });
  };
  try {
    for (const name of ['java', 'captured', 'tonight/orders.csv', 'nightly.json'])
      cpSync(join(__dirname, '..', name), join(cwd, name), { recursive: true });
    for (const [, commands, shown] of steps)
      expect(commands.replaceAll('\\\n', '').trim().split('\n').map(run).join('')).toBe(shown);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}, 120_000);
