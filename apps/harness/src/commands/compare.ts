import { interruptible, ProgressLine } from '@fieldcast/command';
import type { ReadOptions } from '@fieldcast/io/settings';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CompareOptions } from '@fieldcast/compare';

interface Flags extends ReadOptions {
  readonly from?: string;
  readonly to?: string;
  readonly legacy?: string;
  readonly manifest?: string;
  readonly report?: string[];
  readonly json?: boolean;
  readonly examples?: number;
  readonly accept?: boolean;
  readonly acceptCauses?: boolean;
  readonly quiet?: boolean;
}

/** For each option: the input's flag, the legacy file's, the argument and the help. */
const READ_FLAGS: Record<keyof ReadOptions, readonly [string, string, string, string]> = {
  inputFormat: ['input-format', 'format', 'format', 'csv, tsv, ndjson, json or xlsx (default: detected)'],
  encoding: ['encoding', 'encoding', 'name', 'such as windows-1252 (default: UTF-8 or UTF-16)'],
  delimiter: ['delimiter', 'delimiter', 'character', 'the delimiter, or tab (default: detected)'],
  decimal: ['decimal', 'decimal', 'mark', 'point or comma, in the numbers of CSV (default: detected)'],
  headerLine: ['header-line', 'header-line', 'line', 'the line with the column names (default: detected)'],
  sheet: ['sheet', 'sheet', 'name', 'the sheet of an xlsx file'],
  null: ['null', 'null', 'text', 'the text that stands for null in CSV'],
};

const repeated = (value: string, earlier: string[] = []) => [...earlier, value];

const wholeNumber = (least: number) => (text: string) => {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from ${least}.`);
};

function readOption(flag: string, option: keyof ReadOptions): Option {
  const [, , argument, help] = READ_FLAGS[option];
  const made = new Option(`--${flag} <${argument}>`, flag === 'null' ? `${help}, in both files` : help);
  return option === 'headerLine' ? made.argParser(wholeNumber(1)) : made;
}

const readFlags = () => Object.keys(READ_FLAGS) as (keyof ReadOptions)[];
const legacyOption = (option: keyof ReadOptions) => readOption(`legacy-${READ_FLAGS[option][1]}`, option);

export function addCompare(program: Command): void {
  const command = program
    .command('compare')
    .description('Convert a file and compare the result with what the legacy system wrote.')
    .argument('[input]', 'a CSV, TSV, NDJSON, JSON or xlsx file, gzipped or not, or - for standard input')
    .option('--legacy <file>', "the legacy system's output for that input, in any of these formats")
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
    .option('--accepted <file>', 'differences that do not fail the run')
    .addOption(
      new Option('--accept', "add each of this run's differences to that file").conflicts('acceptCauses'),
    )
    .option('--accept-causes', 'the same, but accept a recognised cause in every record of its field')
    .option('-q, --quiet', 'show no progress, and no summary of a run that passes')
    .optionsGroup('Reading the input:');
  for (const option of readFlags()) command.addOption(readOption(READ_FLAGS[option][0], option));
  command.optionsGroup('Reading the legacy file:');
  for (const option of readFlags()) command.addOption(legacyOption(option));
  command.action(run);
}

function optionsOf(input: string | undefined, flags: Flags, command: Command): CompareOptions {
  const { legacy, from, to, manifest } = flags;
  const named = Object.entries({ 'the input': input, '--legacy': legacy, '--from': from, '--to': to });
  const wrong = named
    .filter(([, value]) => (value === undefined) === (manifest === undefined))
    .map(([name]) => name);
  if (wrong.length > 0) {
    const advice =
      manifest === undefined
        ? 'name %s, or pass a --manifest'
        : 'the manifest names the files and types; leave out %s';
    command.error(`error: ${advice.replace('%s', wrong.join(', '))}.`);
  }
  if (input === '-' && legacy === '-')
    command.error('error: only one of the two files can be standard input.');
  const opened = (file: string | undefined) => (file === '-' ? process.stdin : file);
  const legacyOptions = readFlags().map((option) => [
    option,
    command.getOptionValue(legacyOption(option).attributeName()) as unknown,
  ]);
  const isOption = ([name]: [string, unknown]) => !/^(legacy.+|report|json|acceptCauses|quiet)$/.test(name);
  return {
    ...Object.fromEntries(Object.entries(flags).filter(isOption)),
    input: opened(input),
    legacy: opened(legacy),
    legacyOptions: Object.fromEntries(
      legacyOptions.filter(([, value]) => value !== undefined),
    ) as ReadOptions,
    reports: flags.report,
    accept: flags.acceptCauses ? 'causes' : flags.accept ? 'each' : undefined,
  } as CompareOptions;
}

async function run(input: string | undefined, flags: Flags, command: Command): Promise<void> {
  const options = optionsOf(input, flags, command);
  const { compare } = await import('@fieldcast/compare');
  const { formatJson, formatSummary } = await import('@fieldcast/compare/report');
  const progress = new ProgressLine({ quiet: flags.quiet, logs: true });
  const report = await interruptible(progress, () =>
    compare({
      ...options,
      onProgress: ({ read, done }) => progress.update(read, done),
      onWarning: progress.warn,
    }),
  );
  if (flags.json) process.stdout.write(formatJson(report));
  else if (!flags.quiet || !report.passed) process.stdout.write(formatSummary(report, flags.examples));
  const isMisused = report.comparisons.some(({ error }) => error?.kind === 'usage');
  if (!report.passed) process.exitCode = isMisused ? 2 : 1;
}
