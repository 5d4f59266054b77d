import { pairOf, ThreadPool, workerFile } from '@fieldcast/io/jobs';
import { type Conversion, convertFile, failureOf, type Outcome } from './conversion';
import type { Runner } from './run-batch';
import { Turns } from './turns';
import type { FileTask } from './workers/small-files';

/** From this size a file is shared among the threads. Smaller ones go to a thread whole. */
const LARGE_BYTES = 8 << 20;
/** Opening, detecting and renaming take as long as converting this much. */
const BYTES_PER_FILE = 1 << 16;
/** One to work on, one to go on with while the calling thread is busy, and others that wait for the disk. */
const FILES_PER_THREAD = 4;

const workOf = ({ stamp }: Conversion) => stamp.size + BYTES_PER_FILE;

/** Runs a batch's conversions on this machine, on one pool of threads. */
export function runLocally(threads?: number): Runner {
  const pool = new ThreadPool(threads);
  const run = runOn(pool);
  let expected = 0;
  run.expect = (project, conversion) => {
    if (expected < LARGE_BYTES && (expected += workOf(conversion)) >= LARGE_BYTES)
      pool.warmUp(project.pairReference(conversion.from, conversion.to));
  };
  return run;
}

const runOn =
  (pool: ThreadPool): Runner =>
  async (project, conversions, observer) => {
    const threadFile = workerFile(require.resolve('@fieldcast/batch/package.json'), 'small-files');
    const turns = new Turns();
    const here = (conversion: Conversion) =>
      turns.take((onConverted) =>
        convertFile(pairOf(project, conversion.from, conversion.to), conversion, {
          pool,
          onConverted,
          onProgress: ({ read, bytesRead }) => observer.advance(conversion, read, bytesRead),
        }),
      );
    const onThread = (conversion: Conversion) => {
      const task: FileTask = { pair: project.pairReference(conversion.from, conversion.to), conversion };
      return pool.run<Outcome>(task, 'convertSmallFile', threadFile);
    };
    async function drain(queue: Conversion[], run: (conversion: Conversion) => Promise<Outcome>) {
      for (let next; (next = queue.shift());) observer.settle(next, await run(next).catch(failureOf));
    }

    const large = conversions.filter(({ stamp }) => stamp.size >= LARGE_BYTES);
    const small = conversions.filter(({ stamp }) => stamp.size < LARGE_BYTES);
    const work = conversions.reduce((sum, conversion) => sum + workOf(conversion), 0);
    const lanes =
      work < LARGE_BYTES
        ? [here]
        : [here, ...Array.from({ length: pool.workers }, () => onThread)].flatMap((run) =>
            Array.from({ length: FILES_PER_THREAD }, () => run),
          );
    try {
      await drain(large, here);
      await Promise.all(lanes.map((run) => drain(small, run)));
    } finally {
      // After an error, the other lanes must not start the pool again.
      small.length = 0;
      await pool.close();
    }
  };
