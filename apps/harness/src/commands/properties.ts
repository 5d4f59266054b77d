import { loadProject } from '@fieldcast/project';
import { escapeControls } from '@fieldcast/project/messages';
import { type ProjectFlags, warn, withSerializerOption } from '@fieldcast/command';
import { randomInt } from 'node:crypto';
import { InvalidArgumentError, type Command } from 'commander';
import type { SearchOptions, SearchResult } from '../properties/search';

interface Flags extends Partial<SearchOptions>, ProjectFlags {
  readonly from?: string;
  readonly to?: string;
}

const DEFAULT_RUNS = 500;

const wholeNumber = (least: number) => (text: string) => {
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) < 2 ** 31) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${least} to ${2 ** 31 - 1}.`);
};

const print = (...lines: readonly string[]) =>
  process.stdout.write(`${escapeControls(lines.join('\n'), '\n')}\n`);

async function checkOwnPair(
  { model, config, serializer }: Flags,
  from: string,
  to: string,
  options: SearchOptions,
) {
  const { withoutReference } = await import('../properties/built-in-rules.js');
  const { checkGivenPair } = await import('../properties/given.js');
  const { subjectOf } = await import('../properties/project.js');
  const project = await loadProject({ model, config, serializer, onWarning: warn, types: [from, to] });
  project.compile(from, to);
  const [subject, reason] = subjectOf(project, from, to);
  const result = await checkGivenPair(subject, options);
  if (reason) warn(withoutReference(reason));
  return result;
}

function report({ tally, failure }: SearchResult, subject: string): void {
  if (failure) {
    print(failure);
    process.exitCode = 1;
    return;
  }
  print(...tally.table(), '', `All back ends agree on ${tally.all.records} records of ${subject}.`);
  if (tally.all.values === 0) warn('No record ended in a value, so only errors were compared.');
}

async function run(flags: Flags, command: Command): Promise<void> {
  const { from, to, seed = randomInt(2 ** 31), runs = DEFAULT_RUNS } = flags;
  const isOwnPair = [from, to, flags.model, flags.config || undefined].some((flag) => flag !== undefined);
  if (isOwnPair && (from === undefined || to === undefined)) {
    command.error('error: to test a pair of your own, name it with both --from and --to.');
  }
  print(`Seed ${seed}; repeat this run with --seed ${seed} --runs ${runs}.`, '');
  if (from !== undefined && to !== undefined) {
    return report(await checkOwnPair(flags, from, to, { seed, runs }), `${from} → ${to}`);
  }
  const { checkGeneratedPairs } = await import('../properties/generated.js');
  const result = await checkGeneratedPairs({ seed, runs });
  const { pairs, refusedPairs } = result.tally;
  report(result, `${pairs - refusedPairs} pairs, and in refusing ${refusedPairs} more pairs`);
}

export function addProperties(program: Command): void {
  withSerializerOption(program.command('properties'))
    .description('Check that every back end and the reference mapper agree on generated records.')
    .option('--seed <n>', 'repeat an earlier run (default: random)', wholeNumber(0))
    .option('--runs <n>', `how many batches of records to try (default: ${DEFAULT_RUNS})`, wholeNumber(1))
    .option('--from <type>', 'the source type of a pair of your own (default: generated pairs)')
    .option('--to <type>', 'its target type')
    .option('--model <path>', "its model (default: the config's)")
    .option('--config <file>', 'the config file (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'use no config file')
    .action(run);
}
