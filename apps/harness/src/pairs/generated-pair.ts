import type { ModelFile } from '@fieldcast/core';
import type { ReferenceOptions } from '../reference';
import type { WrittenOverrides } from '../reference/names/overrides';

/** A model with the types `A` and `B`, options for mapping one to the other, and records of `A`. */
export interface GeneratedPair {
  readonly model: ModelFile;
  readonly options: ReferenceOptions;
  readonly records: readonly object[];
  readonly overrides?: WrittenOverrides;
  readonly skipNulls?: true;
}
