import type { Representation } from '@fieldcast/core';
import type { Detail } from '../calendar/details';
import type { Decoded } from '../calendar/moment';

/** What sets one way of holding a date apart from the others. */
export interface Form extends Pick<Representation<Decoded>, 'decode' | 'encode' | 'isNull'> {
  readonly keeps: readonly Detail[];
}

export type NumericKind = 'int32' | 'int64' | 'float64' | 'decimal' | 'string';
