import type { CompareOptions } from '@fieldcast/compare';
import { COMMON_OPTIONS } from '@fieldcast/compare/learning';
import { checkOptions, EXPECT, type Expectation, type Input, READ_OPTIONS } from '@fieldcast/io/settings';

/** How far a run has come. */
export interface LearningProgress {
  /** The pair in hand, as `Source → Target`. */
  readonly pair: string;
  /** Files are read to draw a sample, the sample is searched, and what was found is verified on every record. */
  readonly stage: 'reading' | 'searching' | 'verifying';
  /** The records that the present pass over a file has read. */
  readonly read: number;
  /** An estimate of the share of the whole run that is done, from 0 to 1. */
  readonly done: number;
}

interface CommonOptions extends Omit<
  CompareOptions,
  'key' | 'accepted' | 'accept' | 'tolerance' | 'fixes' | 'onProgress'
> {
  /** The folder for `fieldcast.config.json`, and for `model.json` if the types are written too. */
  readonly output: string;
  /** The target fields that identify a record. Without them a key is looked for, or else records go by position. */
  readonly key?: readonly string[];
  readonly onProgress?: (progress: LearningProgress) => void;
}

interface OneCapture {
  readonly input: Input;
  /** What the legacy system wrote for that input. */
  readonly legacy: Input;
  /** The types in the model. Without them, types named `Source` and `Target` are written from the two files. */
  readonly from?: string;
  readonly to?: string;
}

/** The options of `learn`. All that it shares with `compare` mean the same. */
export type LearnOptions = CommonOptions & (OneCapture | { readonly manifest: string });

export function checkLearnOptions(options: LearnOptions): void {
  const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
  const common = Object.entries(COMMON_OPTIONS).filter(
    ([key]) => !['accepted', 'accept', 'tolerance', 'fixes'].includes(key),
  );
  const hasTypes = 'from' in given || 'to' in given || 'model' in given;
  const files: Record<string, Expectation> =
    'manifest' in given
      ? { manifest: EXPECT.path }
      : {
          input: EXPECT.input,
          legacy: EXPECT.input,
          ...(hasTypes && { from: EXPECT.type, to: EXPECT.type }),
        };
  checkOptions(given, { ...Object.fromEntries(common), ...files, output: EXPECT.path }, [
    ...Object.keys(files),
    'output',
  ]);
  checkOptions(options.legacyOptions ?? {}, READ_OPTIONS);
}
