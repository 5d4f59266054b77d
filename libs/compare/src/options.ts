import type { Input, ReadOptions } from '@fieldcast/io/settings';
import type { Project } from '@fieldcast/project';
import type { OptionNames } from '@fieldcast/project/messages';

export interface CompareProgress {
  /** Records of the input that have been read, in all pairs so far. */
  readonly read: number;
  /** The share of the work that is done, from 0 to 1. Undefined if an input is a stream. */
  readonly done: number | undefined;
}

/** How the records of two files are matched and compared. */
export interface Criteria {
  /** The target fields that identify a record. Without them, records are matched by position. */
  readonly key?: readonly string[];
  /** Target fields and legacy columns to leave out. */
  readonly ignore?: readonly string[];
  /** How far numbers may be apart: `0.01` for every field, or `'price=0.01'` for one. */
  readonly tolerance?: number | string | readonly (number | string)[];
}

interface CommonOptions extends Criteria, ReadOptions {
  /** The model's path. By default the manifest's, else the config's. */
  readonly model?: string;
  /** What wrote the data of Java classes, in place of the config's `importers.java.serializer`. */
  readonly serializer?: 'jackson' | 'spring' | 'gson';
  /** The config file, or `false` for none. By default the nearest `fieldcast.config.*`. */
  readonly config?: string | false;
  /** How to read the legacy file. Only `null` is taken over from the input's options. */
  readonly legacyOptions?: ReadOptions;
  /** A file of accepted differences. */
  readonly accepted?: string;
  /** Adds this run's differences to that file: `each` one by one, or the `causes` that are recognised. */
  readonly accept?: 'each' | 'causes';
  /** Files to write: `.html`, `.json`, or `.xml` for JUnit. */
  readonly reports?: readonly string[];
  /** How many examples to keep for each field and cause. 10 by default. */
  readonly examples?: number;
  /** False spares the search for fixes, which reads both files again. */
  readonly fixes?: boolean;
  /** 1 keeps all work on the calling thread. By default a large legacy file is read on a second. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: CompareProgress) => void;
  readonly onWarning?: (message: string) => void;
  /** What to call the options in warnings and reports, for a program with flags or fields of its own. */
  readonly optionNames?: OptionNames;
}

export interface FilePair {
  readonly input: Input;
  /** What the legacy system wrote for that input. */
  readonly legacy: Input;
  readonly from: string;
  readonly to: string;
}

export type CompareOptions = CommonOptions & (FilePair | { readonly manifest: string });

/** The options of one comparison. */
export interface JobOptions extends CommonOptions, FilePair {
  /** Ignores and tolerances that are meant for many pairs, and so need not name a field of this one. */
  readonly shared?: Criteria;
  /** Lets a record that cannot be converted be tried field by field. */
  readonly project?: Project;
  /** For tests: `none` reads every row by the general path, `all` takes every short cut on any size. */
  readonly shortCuts?: 'none' | 'all';
}
