import type { Representation } from '@fieldcast/core';
import type { Detail } from '../calendar/details';
import type { Moment } from '../calendar/moment';

/** What sets one way of holding a date apart from the others. */
export interface Form extends Pick<Representation<Moment>, 'decode' | 'encode' | 'isNull' | 'readDefault'> {
  readonly keeps: readonly Detail[];
  /** It keeps digits past the millisecond, though its values seldom have any. */
  readonly hasRoomForFiner?: boolean;
}

export type NumericKind = 'int32' | 'int64' | 'float64' | 'decimal' | 'string';
