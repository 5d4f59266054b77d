import type { Outcome } from '@fieldcast/batch';
import { UsageError } from '@fieldcast/project';
import type { PartCounts } from '../jobs';
import type { Submission } from './submission';

/** Leaves all of a conversion to the workers. True if it was there already. */
export async function send(submission: Submission): Promise<boolean> {
  const { order, run } = submission;
  submission.jobIds.add(order.id);
  if ((await run.cluster.has(order.id)) || (await submission.outcome())) return true;
  await run.cluster.add([{ ...order, kind: 'file' }]);
  return false;
}

/** Waits for what `send` sent, and sends it again if Redis loses it. */
export async function follow(submission: Submission, wasThere: boolean): Promise<Outcome> {
  const { order, conversion, run } = submission;
  const { cluster, observer } = run;
  const seen = new Set<string>();
  let [records, bytes] = [0, 0];
  function count(jobId: string, counts: PartCounts): void {
    if (seen.has(jobId)) return;
    seen.add(jobId);
    observer.advance(conversion, (records += counts.records), (bytes += counts.bytes));
  }
  cluster.watcher.partListeners.set(order.id, count);
  try {
    if (wasThere) for (const part of await cluster.completedParts(order.id)) count(...part);
    for (let isEarlierRun = wasThere; ; isEarlierRun = false) {
      const ending = await cluster.ending(order.id);
      const outcome = await submission.outcome();
      if (outcome) return outcome;
      // What failed an earlier run may have been put right since.
      if (typeof ending === 'object' && !isEarlierRun) throw new UsageError(ending.reason);
      if (ending === 'completed') submission.countRepeat();
      await cluster.clear([order.id]);
      await send(submission);
    }
  } finally {
    cluster.watcher.partListeners.delete(order.id);
  }
}
