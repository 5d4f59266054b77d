// The flags that compare and learn share.
import { optionNames, takeLegacyOptions } from '@fieldcast/command';
import type { ReadOptions } from '@fieldcast/io/settings';
import type { Command } from 'commander';

export interface CaptureFlags extends ReadOptions {
  readonly from?: string;
  readonly to?: string;
  readonly model?: string;
  readonly legacy?: string;
  readonly manifest?: string;
  readonly report?: string[];
  readonly json?: boolean;
  readonly examples?: number;
  readonly quiet?: boolean;
}

const OWN_FLAGS = ['report', 'json', 'acceptCauses', 'quiet'];

/** The library's options for these flags. */
export function captureOptions(
  input: string | undefined,
  flags: CaptureFlags,
  command: Command,
  types: 'required' | 'optional',
): object {
  const fault = faultIn(input, flags, types);
  if (fault) command.error(`error: ${fault}.`);
  const opened = (file: string | undefined) => (file === '-' ? process.stdin : file);
  const [legacyOptions, others] = takeLegacyOptions(flags);
  return {
    ...Object.fromEntries(Object.entries(others).filter(([name]) => !OWN_FLAGS.includes(name))),
    input: opened(input),
    legacy: opened(flags.legacy),
    legacyOptions,
    optionNames,
    reports: flags.report,
  };
}

/**
 * For a command line that was refused, since an earlier run's reports would pass for this one's. The parser stops
 * at its first fault, so the words are gone through here.
 */
export async function removeReportsNamedIn(words: readonly string[]): Promise<void> {
  const parts = words.flatMap((word) => /^(--[^=]+)=(.*)$/s.exec(word)?.slice(1) ?? word);
  const reports = parts.filter((_, at) => parts[at - 1] === '--report');
  if (reports.length === 0) return;
  const { removeOldReports } = await import('@fieldcast/compare/report');
  removeOldReports({ ...parts.filter((_, at) => parts[at - 1] !== '--report'), reports });
}

function faultIn(
  input: string | undefined,
  { legacy, from, to, model, manifest }: CaptureFlags,
  types: 'required' | 'optional',
) {
  const namesTypes = types === 'required' || (from ?? to ?? model) !== undefined;
  const named = Object.entries({
    'the input': input,
    '--legacy': legacy,
    ...(namesTypes && { '--from': from, '--to': to }),
  });
  const wrong = named
    .filter(([, value]) => (value === undefined) === (manifest === undefined))
    .map(([name]) => name)
    .join(', ');
  if (wrong)
    return manifest === undefined
      ? `name ${wrong}, or pass a --manifest`
      : `the manifest names the files and types; leave out ${wrong}`;
  return input === '-' && legacy === '-' ? 'only one of the two files can be standard input' : undefined;
}
