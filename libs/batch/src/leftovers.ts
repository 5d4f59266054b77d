import { statSync } from 'node:fs';
import { clearLeftovers, realPath } from '@fieldcast/io/output';

/** Removes what killed processes left beside files that have since been finished, on whichever machine. */
export function removeLeftovers(finished: readonly (string | undefined)[]): void {
  for (const path of finished.filter((path) => path !== undefined)) {
    try {
      clearLeftovers(realPath(path), statSync(path).mtimeMs);
    } catch {
      // The file has been taken away since.
    }
  }
}
