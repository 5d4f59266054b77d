import { formatCount, formatDuration, interruptible, ProgressLine, tell } from '@fieldcast/command';
import { type JobResult, runBatch, runLocally, type Runner } from '@fieldcast/batch';
import type { Command } from 'commander';
import { cluster, type SubmitFlags } from '../cluster';
import { withSubmitOptions } from './queue-options';
import { positiveInteger, withSerializerOption } from '@fieldcast/command';
import { holdYoungGeneration, tuneEngineForBatch } from '../tune-engine';

interface BatchFlags extends SubmitFlags {
  readonly serializer?: string;
  readonly state?: string;
  readonly force?: boolean;
  readonly threads?: number;
  readonly quiet?: boolean;
}

export function addBatch(program: Command): void {
  const command = program
    .command('batch')
    .description('convert the files that a manifest lists, apart from those that are up to date')
    .argument('<manifest>', 'a JSON file of inputs, pairs and outputs')
    .option(
      '--state <file>',
      'where finished jobs are recorded (default: NAME.state.ndjson beside NAME.json)',
    )
    .option('--force', 'convert even what is up to date')
    .option('--threads <count>', 'the most threads to use (default: one a core, up to 4)', positiveInteger);
  withSubmitOptions(withSerializerOption(command))
    .option('-q, --quiet', 'show only warnings and errors')
    .action(batch);
}

async function batch(manifest: string, flags: BatchFlags): Promise<void> {
  const { redis, quiet } = flags;
  tuneEngineForBatch();
  const progress = new ProgressLine({ quiet });
  const onWarning = progress.warn;
  const farewell = `Stopped.${redis ? ' The workers go on.' : ''} Run the same command to take the batch up again.`;
  const work = () =>
    runBatch(manifest, {
      ...flags,
      run:
        redis === undefined
          ? inLittleMemory(runLocally(flags.threads))
          : cluster().runOnCluster({ ...flags, redis, onWarning }),
      onWarning,
      onHint(hint) {
        progress.clear();
        if (!quiet) tell(`hint: ${hint}`);
      },
      onProgress: ({ read, bytesRead, totalBytes }) =>
        progress.update(read, totalBytes && bytesRead / totalBytes),
      onResult(result) {
        holdYoungGeneration();
        progress.clear();
        if (result.status === 'failed' || (result.status === 'converted' && !quiet))
          tell(describeJob(result));
      },
    });
  const results = await interruptible(progress, work, farewell);
  if (!quiet) tell(describeBatch(results, progress.elapsed));
  process.exitCode = results.reduce((worst, result) => Math.max(worst, exitCodeOf(result)), 0);
}

function inLittleMemory(runner: Runner): Runner {
  const run: Runner = (...batch) => runner(...batch);
  run.expect = (...planned) => (holdYoungGeneration(), runner.expect?.(...planned));
  return run;
}

function exitCodeOf(result: JobResult): number {
  if (result.status === 'failed') return result.error.name === 'DataError' ? 1 : 2;
  return result.rejected > 0 ? 1 : 0;
}

function describeJob(result: JobResult): string {
  if (result.status === 'failed') return `error: job ${result.number}: ${result.error.message}`;
  const { input, output, rejects, written, rejected, filtered } = result;
  return [
    `${input}: ${formatCount(written)} written to ${output}`,
    ...(rejected > 0 ? [`${formatCount(rejected)} rejected to ${rejects}`] : []),
    ...(filtered > 0 ? [`${formatCount(filtered)} filtered out`] : []),
  ].join(', ');
}

function describeBatch(results: readonly JobResult[], elapsed: number): string {
  const jobs = (status: JobResult['status']) =>
    formatCount(results.filter((result) => result.status === status).length);
  const records = (key: 'written' | 'rejected') =>
    formatCount(results.reduce((sum, result) => sum + (result.status === 'failed' ? 0 : result[key]), 0));
  return (
    `Jobs: ${jobs('converted')} converted, ${jobs('up-to-date')} up to date, ${jobs('failed')} failed. ` +
    `Records in all: ${records('written')} written, ${records('rejected')} rejected. Time: ${formatDuration(elapsed)}.`
  );
}
