import {
  formatCount,
  formatDuration,
  interruptible,
  optionNames,
  type PairFlags,
  ProgressLine,
  tell,
} from '@fieldcast/command';
import { convert, type ConvertSummary } from '@fieldcast/io';
import type { ReadOptions, WriteOptions } from '@fieldcast/io/settings';
import { clusterConverter, type SubmitFlags } from '../cluster';
import { tuneEngineForRejects } from '../tune-engine';

export interface ConvertFlags extends PairFlags, ReadOptions, WriteOptions, SubmitFlags {
  readonly output?: string;
  readonly rejects?: string;
  readonly threads?: number;
  readonly quiet?: boolean;
}

/** So few records are not worth compiling the byte path for. */
const TINY_RECORDS = 1000;

const opened = (file: string) => (file === '-' ? process.stdout : file);

export async function runConvert(input: string, { quiet, ...flags }: ConvertFlags): Promise<void> {
  const output = opened(flags.output ?? '-');
  const rejects = flags.rejects === undefined ? undefined : opened(flags.rejects);
  const isOnTerminal = (to: typeof rejects) => typeof to === 'object' && to.isTTY;
  const progress = new ProgressLine({ quiet: quiet || [output, rejects].some(isOnTerminal) });
  let wantsTuning = rejects !== undefined;
  try {
    const summary = await interruptible(progress, () =>
      (clusterConverter(flags) ?? convert)({
        ...flags,
        input: input === '-' ? process.stdin : input,
        output,
        rejects,
        optionNames,
        onProgress({ read, bytesRead, totalBytes }) {
          if (wantsTuning && read > TINY_RECORDS) {
            wantsTuning = false;
            tuneEngineForRejects();
          }
          progress.update(read, totalBytes && bytesRead / totalBytes);
        },
        onWarning: progress.warn,
      }),
    );
    if (summary.rejected > 0) process.exitCode = 1;
    if (!quiet) tell(describeSummary(summary, flags, progress.elapsed));
    if (!quiet && summary.hint) tell(`hint: ${summary.hint}`);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error;
  }
}

function describeSummary(
  { read, written, rejected, filtered, generalPath = 0 }: ConvertSummary,
  { output, rejects }: Pick<ConvertFlags, 'output' | 'rejects'>,
  elapsed: number,
): string {
  const into = (file = '-') => (file === '-' ? '' : ` to ${file}`);
  const parts = [
    `${formatCount(read)} read`,
    `${formatCount(written)} written${into(output)}`,
    rejects !== undefined && `${formatCount(rejected)} rejected${rejected > 0 ? into(rejects) : ''}`,
    filtered > 0 && `${formatCount(filtered)} filtered out`,
    generalPath > 0 && read > TINY_RECORDS && `${formatCount(generalPath)} by the general path`,
  ];
  return `${parts.filter(Boolean).join(', ')} in ${formatDuration(elapsed)} (${formatCount((read * 1000) / elapsed)}/s)`;
}
