import { checkInputUnchanged, type Outcome } from '@fieldcast/batch';
import { UsageError } from '@fieldcast/project';
import { existsSync } from 'node:fs';
import { jobIdOf, type PartJob } from '../jobs';
import { merge } from '../storage/merge';
import { MissingPart } from '../storage/part-file';
import type { Split } from '../storage/split';
import type { Submission } from './submission';

/** Has workers convert the parts, and merges each as it arrives, so that no copying is left for the end. */
export async function mergeHere(submission: Submission, split: Split): Promise<Outcome> {
  const { conversion, folder, run } = submission;
  const { cluster, observer } = run;
  const parts: PartJob[] = [];
  const fromEarlierRun = new Set<PartJob>();
  for (const part of split.parts) {
    parts.push(part);
    submission.jobIds.add(jobIdOf(part));
    if (await cluster.has(jobIdOf(part))) fromEarlierRun.add(part);
    else await cluster.add([part]);
  }

  async function before(index: number): Promise<void> {
    const part = parts[index] as PartJob;
    for (;;) {
      const ending = await cluster.ending(jobIdOf(part));
      if (existsSync(folder.part(index))) return;
      checkInputUnchanged(conversion);
      // What failed an earlier run may have been put right since.
      const isExcused = fromEarlierRun.delete(part);
      if (typeof ending === 'object' && !isExcused) throw new UsageError(ending.reason);
      if (ending === 'completed' && !isExcused) submission.countRepeat();
      await folder.removeOutcome();
      await cluster.clear([jobIdOf(part)]);
      // Redis loses all jobs or none. Those that it has are not added again.
      await cluster.add(ending === 'lost' ? parts.slice(index) : [part]);
    }
  }
  const after = (index: number, records: number) =>
    observer.advance(conversion, records, parts[index]?.end ?? 0);

  for (;;) {
    try {
      return await merge(submission.pair, split.merging(parts.length), folder, { before, after });
    } catch (error) {
      if (!(error instanceof MissingPart)) throw error;
      submission.countRepeat();
    }
  }
}
