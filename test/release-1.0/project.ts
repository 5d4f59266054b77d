import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** The fixtures were written for, or by, release 1.0. They are never rewritten. */
export const fixture = (...path) => join(__dirname, 'fixtures', ...path);

/** A user's folder with these fixtures, and with today's build installed. */
export function upgradedProject(...names) {
  const folder = mkdtempSync(join(tmpdir(), 'fieldcast-upgraded-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const name of names) cpSync(fixture(name), folder, { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'));
  const env = { ...process.env, PATH: join(ROOT, 'node_modules/.bin') + delimiter + process.env.PATH };
  return {
    folder,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    run(command) {
      const { status, stdout, stderr } = spawnSync(command, {
        cwd: folder,
        env,
        shell: true,
        encoding: 'utf8',
      });
      if (status !== 0) throw new Error(`${command} ended with ${status}:\n${stdout}${stderr}`);
      return stdout;
    },
  };
}

export const TSC = 'tsc --strict --module node20 --types node --skipLibCheck';
