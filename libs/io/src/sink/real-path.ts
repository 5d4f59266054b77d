import { readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';

const MOST_LINKS = 40;

/** Where an absolute path leads through links, even if its end, or a link's, does not exist yet. */
export function realPath(path: string, links = 0): string {
  try {
    return realpathSync.native(path);
  } catch {
    if (dirname(path) === path) return path;
  }
  const real = join(realPath(dirname(path), links), basename(path));
  try {
    return links < MOST_LINKS ? realPath(resolve(dirname(real), readlinkSync(real)), links + 1) : real;
  } catch {
    return real;
  }
}

/** Equal for two names of one file, whether or not it exists yet. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    if (ino !== 0n) return `${dev}:${ino}`;
  } catch {
    // Not written yet.
  }
  return realPath(resolve(path));
}
