import { readdirSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { realPath } from '@fieldcast/io/output';

/** As `fileSink` names them: the start of the target's name, a process id and a random word. */
const TEMPORARY = /^\.(.{1,50})\.\d+-[0-9a-z]{1,8}\.tmp$/s;

/** Removes what killed processes left beside files that have since been finished. */
export function removeLeftovers(finished: readonly (string | undefined)[]): void {
  const targets = new Map<string, string>();
  for (const path of finished.filter((path) => path !== undefined).map((path) => realPath(path)))
    targets.set(join(dirname(path), basename(path).slice(0, 50)), path);
  for (const folder of new Set([...targets.values()].map((path) => dirname(path)))) {
    try {
      for (const name of readdirSync(folder)) {
        const start = TEMPORARY.exec(name)?.[1];
        const target = start && targets.get(join(folder, start));
        const path = join(folder, name);
        if (target && statSync(path).mtimeMs <= statSync(target).mtimeMs) rmSync(path);
      }
    } catch {
      // The results are whole either way.
    }
  }
}
