import type { ConvertSummary } from '@fieldcast/io';
import type { ReadOptions, WriteOptions } from '@fieldcast/io/internal';
import type { Command } from 'commander';
import { clusterConverter, type SubmitFlags, withSubmitOptions } from '../cluster';
import { tell, warn } from '../failure';
import { type PairFlags, positiveInteger, withPairOptions, withReadOptions } from '../options';
import { formatCount, formatDuration, ProgressLine } from '../progress';

export interface ConvertFlags extends PairFlags, ReadOptions, WriteOptions, SubmitFlags {
  readonly output?: string;
  readonly rejects?: string;
  readonly threads?: number;
  readonly quiet?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/* eslint-disable @typescript-eslint/no-require-imports -- `import()` would start Node's ES module loader */
const io = () => require('@fieldcast/io') as typeof import('@fieldcast/io');
const ioInternals = () => require('@fieldcast/io/internal') as typeof import('@fieldcast/io/internal');
/* eslint-enable @typescript-eslint/no-require-imports */

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('convert a file of records from one type to another')
    .argument('<input>', 'a CSV, TSV, NDJSON, JSON or xlsx file, gzipped or not, or - for standard input');
  withPairOptions(command)
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .option('--rejects <file>', 'keep bad records here and go on (default: stop at the first)')
    .option('--threads <count>', 'the most threads to use (default: one a core, up to 4)', positiveInteger);
  withReadOptions(command)
    .option(
      '--output-format <format>',
      "csv, tsv, ndjson, json or xlsx (default: by extension, else the input's)",
    )
    .option('--output-delimiter <character>', ', ; | or tab')
    .option('--escape-formulas', "put ' before CSV text that a spreadsheet would run")
    .option('-q, --quiet', 'show no progress and no summary')
    .action(convert);
  withSubmitOptions(command);
}

async function convert(input: string, flags: ConvertFlags): Promise<void> {
  const output = flags.output === undefined || flags.output === '-' ? process.stdout : flags.output;
  const isOnTerminal = typeof output !== 'string' && output.isTTY;
  if (isOnTerminal && (flags.outputFormat ?? /\.(xlsx)$/i.exec(input)?.[1])?.toLowerCase() === 'xlsx') {
    throw new (io().UsageError)('A terminal cannot show xlsx. Pass -o FILE, or --output-format csv.');
  }
  const progress = new ProgressLine(!flags.quiet && !isOnTerminal);
  const stop = (signal: NodeJS.Signals) => {
    progress.clear();
    ioInternals().discardUnfinishedFiles();
    // The listener is gone now, so the signal ends the process as a shell expects.
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, stop);

  try {
    const summary = await (clusterConverter(flags) ?? io().convert)({
      ...flags,
      input: input === '-' ? process.stdin : input,
      output,
      onProgress: ({ read, bytesRead, totalBytes }) =>
        progress.update(read, totalBytes && bytesRead / totalBytes),
      onWarning(message) {
        progress.clear();
        warn(message);
      },
    });
    progress.clear();
    if (summary.rejected > 0) process.exitCode = 1;
    if (!flags.quiet) tell(describeSummary(summary, flags, progress.elapsed));
  } catch (error) {
    progress.clear();
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
  }
}

export function describeSummary(
  { read, written, rejected, filtered }: ConvertSummary,
  { output, rejects }: Pick<ConvertFlags, 'output' | 'rejects'>,
  elapsed: number,
): string {
  const parts = [
    `${formatCount(read)} read`,
    `${formatCount(written)} written${output && output !== '-' ? ` to ${output}` : ''}`,
    rejects !== undefined && `${formatCount(rejected)} rejected${rejected > 0 ? ` to ${rejects}` : ''}`,
    filtered > 0 && `${formatCount(filtered)} filtered out`,
  ];
  return `${parts.filter(Boolean).join(', ')} in ${formatDuration(elapsed)} (${formatCount((read * 1000) / elapsed)}/s)`;
}
