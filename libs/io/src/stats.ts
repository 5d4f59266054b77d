import { type Stats, statSync } from 'node:fs';

/**
 * Gives the stats back. While the last thing that Node has looked at is a pipe, its `require` follows no symbolic
 * links. Where packages are linked, as by pnpm, one that loads on first use would then get a second copy of core.
 */
export function pastPipe<Found extends Stats | undefined>(stats: Found): Found {
  if (stats?.isFIFO() || stats?.isSocket()) statSync(process.execPath, { throwIfNoEntry: false });
  return stats;
}
