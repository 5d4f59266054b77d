import { isDeepStrictEqual } from 'node:util';
import { type ConvertSummary, DataError } from '@fieldcast/io';
import { convertPair, type Pair, type PairRunOptions } from '@fieldcast/io/jobs';
import type { ReadOptions, WriteOptions } from '@fieldcast/io/settings';
import { type OptionNames, spell, wordingOf } from '@fieldcast/project/messages';
import { type Stamp, stampOf, stampOfResults } from './stamp';

/** One file to convert, on any thread or machine. Plain data, with absolute paths. */
export interface Conversion {
  readonly input: string;
  /** The input's name in messages and rejects. */
  readonly inputName: string;
  /** The input as it was when the run began. */
  readonly stamp: Stamp;
  readonly output: string;
  readonly rejects?: string;
  readonly from: string;
  readonly to: string;
  readonly fingerprint: string;
  readonly options: ReadOptions & WriteOptions;
  /** What its messages call the options, if those did not come from a manifest. */
  readonly optionNames?: OptionNames;
}

export interface Success {
  readonly summary: ConvertSummary;
  /** From `stampOfResults`. */
  readonly results: string;
}

export interface Failed {
  readonly error: { readonly name: string; readonly message: string };
}

/** How a conversion ended. Plain data, because an error loses its name between threads. */
export type Outcome = Success | Failed;

export const failureOf = (error: unknown, optionNames?: OptionNames): Failed => ({
  error: {
    name: (error as Error | undefined)?.name ?? 'Error',
    message: spell(wordingOf(error), optionNames),
  },
});

export function checkInputUnchanged({ input, inputName, stamp }: Conversion): void {
  if (isDeepStrictEqual(stampOf(input), stamp)) return;
  const reason = 'the file changed during the run, so nothing was written. Run again once it is complete.';
  throw new DataError({ file: inputName, code: 'input-changed', reason });
}

export const runOptionsOf = (conversion: Conversion): PairRunOptions & { beforeCommit(): void } => {
  const { options, optionNames, input, inputName, output, rejects } = conversion;
  return {
    ...options,
    optionNames,
    input,
    inputName,
    output,
    rejects,
    beforeCommit: () => checkInputUnchanged(conversion),
  };
};

/** Runs what writes a conversion's files. */
export async function carryOut(
  conversion: Conversion,
  write: () => Promise<ConvertSummary>,
): Promise<Success> {
  checkInputUnchanged(conversion);
  try {
    return { summary: await write(), results: stampOfResults(conversion) };
  } catch (error) {
    // A file that is being rewritten looks like one with a bad record.
    checkInputUnchanged(conversion);
    throw error;
  }
}

export const convertFile = (pair: Pair, conversion: Conversion, more: Partial<PairRunOptions> = {}) =>
  carryOut(conversion, () => convertPair(pair, { ...runOptionsOf(conversion), threads: 1, ...more }));
