import { discardUnfinishedFiles } from '@fieldcast/io/output';
import type { ProgressLine } from './progress-line';
import { tell } from './messages';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Does a command's work. However it ends, even by a signal, no progress line or temporary file is left. */
export async function interruptible<T>(
  progress: ProgressLine,
  work: () => Promise<T>,
  farewell?: string,
): Promise<T> {
  const stop = (signal: NodeJS.Signals) => {
    progress.clear();
    discardUnfinishedFiles();
    if (farewell) tell(farewell);
    // The listener is gone now, so the signal ends the process as a shell expects.
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    return await work();
  } finally {
    progress.clear();
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}
