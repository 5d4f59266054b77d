import type { Representation } from '@fieldcast/core';
import type { Decoded } from '../calendar/moment';

/** What sets one way of holding a date apart from the others. */
export type Form = Pick<Representation<Decoded>, 'decode' | 'encode' | 'isNull'>;

export type NumericKind = 'int32' | 'int64' | 'float64' | 'decimal' | 'string';
