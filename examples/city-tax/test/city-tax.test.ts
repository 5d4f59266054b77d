import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

test('the example prints what its README shows', () => {
  const cwd = join(__dirname, '..');
  const [, shown] = /```text\n([^`]+)```/.exec(readFileSync(join(cwd, 'README.md'), 'utf8'));
  expect(execFileSync(process.execPath, ['main.mjs'], { cwd, encoding: 'utf8' })).toBe(shown);
});
