import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkRule } from '@fieldcast/harness';
import { durations } from '../durations';

test('durations keeps the contract of a rule', async () => {
  const report = await checkRule(durations(), {
    runs: 20,
    examples: [
      {
        from: { talk_asClock: 'string' },
        to: { talk_inMinutes: 'int32' },
        cases: [
          [{ talk_asClock: '1:05:00' }, { talk_inMinutes: 65 }],
          [{ talk_asClock: ' 1:5:0 ' }, { talk_inMinutes: 65 }],
        ],
        refused: [{ talk_asClock: '1:60:00' }, { talk_asClock: '0:00:30' }, { talk_asClock: '1:05' }],
      },
      {
        from: { talk_inSeconds: 'int32' },
        to: { talk_asClock: 'string' },
        cases: [[{ talk_inSeconds: 90061 }, { talk_asClock: '25:01:01' }]],
        refused: [{ talk_inSeconds: -1 }],
      },
    ],
  });
  expect(report.values).toBeGreaterThan(0);
});

test('the command line finds the rule through the config, and prints what the README shows', () => {
  const cwd = join(__dirname, '..');
  const cli = join(cwd, '../../apps/cli/bin/fieldcast.js');
  const args = ['convert', 'calls.csv', '--from', 'LegacyCall', '--to', 'Call', '--quiet'];
  const [, shown] = /```csv\n([^`]+)```/.exec(readFileSync(join(cwd, 'README.md'), 'utf8'));
  expect(execFileSync(process.execPath, [cli, ...args], { cwd, encoding: 'utf8' })).toBe(shown);
});
