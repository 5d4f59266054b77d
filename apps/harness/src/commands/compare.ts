import {
  interruptible,
  optionNames,
  ProgressLine,
  repeated,
  wholeNumber,
  withLegacyOptions,
  withReadOptions,
  withSerializerOption,
} from '@fieldcast/command';
import { type Command, Option } from 'commander';
import type { CompareOptions } from '@fieldcast/compare';
import { type CaptureFlags, captureOptions } from './capture-flags';

interface Flags extends CaptureFlags {
  readonly accept?: boolean;
  readonly acceptCauses?: boolean;
}

export function addCompare(program: Command): void {
  const command = withSerializerOption(program.command('compare'))
    .description('Convert a file and compare the result with what the legacy system wrote.')
    .argument('[input]', 'a file in any format that `fieldcast convert` reads, or - for standard input')
    .option('--legacy <file>', "the legacy system's output for that input, in any format")
    .option('--from <type>', 'the source type')
    .option('--to <type>', 'the target type')
    .option('--manifest <file>', 'compare every job of a manifest, in place of the four above')
    .option('--model <path>', "the model (default: the manifest's or the config's)")
    .option('--config <file>', 'the config file (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'use no config file')
    .option('--threads <count>', '1 for no second thread', wholeNumber(1))
    .optionsGroup('Comparing (each can be repeated):')
    .option('--key <field>', 'match records by this target field (default: by position)', repeated)
    .option('--ignore <field>', 'leave out a target field or a legacy column', repeated)
    .option(
      '--tolerance <amount>',
      'how far numbers may be apart: 0.01, or price=0.01 for one field',
      repeated,
    )
    .optionsGroup('Results:')
    .option('--report <file>', 'write a .html, .json or JUnit .xml report; can be repeated', repeated)
    .option('--json', 'print JSON in place of the summary')
    .option('--examples <count>', 'examples to keep for each field and cause (default: 10)', wholeNumber(0))
    .option('--no-fixes', 'do not search for a fix for each cause, which reads both files again')
    .option('--accepted <file>', 'differences that do not fail the run')
    .addOption(
      new Option('--accept', "add each of this run's differences to that file").conflicts('acceptCauses'),
    )
    .option('--accept-causes', 'the same, but accept a recognised cause in every record of its field')
    .option('-q, --quiet', 'show no progress, and no summary of a run that passes')
    .optionsGroup('Reading the input:');
  withReadOptions(command).optionsGroup('Reading the legacy file (--null applies to both):');
  withLegacyOptions(command).action(run);
}

async function run(input: string | undefined, flags: Flags, command: Command): Promise<void> {
  const options = captureOptions(input, flags, command, 'required') as CompareOptions;
  const { compare } = await import('@fieldcast/learn');
  const { formatJson, formatSummary } = await import('@fieldcast/compare/report');
  const progress = new ProgressLine({ quiet: flags.quiet, logs: true });
  const report = await interruptible(progress, () =>
    compare({
      ...options,
      accept: flags.acceptCauses ? 'causes' : flags.accept ? 'each' : undefined,
      onProgress: ({ read, done }) => progress.update(read, done),
      onWarning: progress.warn,
    }),
  );
  if (flags.json) process.stdout.write(formatJson(report));
  else if (!flags.quiet || !report.passed)
    process.stdout.write(formatSummary(report, flags.examples, optionNames));
  const isMisused = report.comparisons.some(({ error }) => error?.kind === 'usage');
  if (!report.passed) process.exitCode = isMisused ? 2 : 1;
}
