import type { Representation } from '@fieldcast/core';
import type { Moment } from '../calendar/moment';

/** What sets one way of holding a date apart from the others. */
export type Form = Pick<Representation<Moment>, 'decode' | 'encode' | 'isNull'>;

export type NumericKind = 'int32' | 'int64' | 'float64' | 'decimal' | 'string';
