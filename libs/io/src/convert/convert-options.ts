import type { Format } from '../formats/format';
import type { Input, MapperPair, Output, ProjectPair, RunOptions } from '../options';

export interface OwnFormats {
  /** More file formats, beside the config's. A run with any stays on the calling thread. */
  readonly formats?: readonly Format[];
}

/** The options of `createConvertStream`: a pair of types, and how to read and write. */
export type ConvertStreamOptions = (ProjectPair | MapperPair) & RunOptions & OwnFormats;

/** The options of `convert`: those of a stream, with where to read and where to write. */
export type ConvertOptions = ConvertStreamOptions & { readonly input: Input; readonly output: Output };
