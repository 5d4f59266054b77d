import { carryOut, runOptionsOf, type Success } from '@fieldcast/batch';
import { Delivery, type Pair } from '@fieldcast/io/jobs';
import type { MergeJob } from '../jobs';
import { PartReader } from './part-file';
import type { WorkFolder } from './work-folder';

export interface MergeHooks {
  /** Settles when a part is ready. */
  readonly before?: (index: number) => Promise<void>;
  readonly after?: (index: number, records: number) => void;
}

/** Puts the parts together in input order, which is also what gives rejects their line numbers. */
export function merge(
  pair: Pair,
  job: MergeJob,
  folder: WorkFolder,
  hooks: MergeHooks = {},
): Promise<Success> {
  return carryOut(job.conversion, async () => {
    const options = runOptionsOf(job.conversion);
    const beforeCommit = () => {
      options.beforeCommit();
      folder.checkWanted();
    };
    const delivery = new Delivery(pair, job.layout, { ...options, beforeCommit });
    try {
      for (const warning of job.warnings) delivery.warn(warning);
      const reader = new PartReader();
      for (let index = 0; index < job.parts; index++) {
        await hooks.before?.(index);
        await reader.read(folder.part(index), async (output, report) => {
          await delivery.write(output);
          await delivery.account(report);
        });
        hooks.after?.(index, delivery.read);
      }
      return await delivery.commit();
    } catch (error) {
      delivery.abort();
      throw error;
    }
  });
}
