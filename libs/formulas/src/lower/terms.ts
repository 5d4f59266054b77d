import { constant, type Expression } from '@fieldcast/core/backend';
import { decimalText, readDecimal } from '../general/numbers';
import { type Count, FALSE, TRUE } from './steps';

/** `integer` and `int64` compute alike. They differ in the result of a formula alone: a number or a bigint. */
export type Kind = 'integer' | 'int64' | 'decimal' | 'float64' | 'string' | 'boolean' | 'Date' | 'null';

/** As many digits as integer arithmetic on floats keeps exact. */
export const MOST_DIGITS = 15;
export const MOST_UNITS = 10 ** MOST_DIGITS - 1;

/**
 * A value in the IR. Where `isNull` holds, `value` is still of its type but means nothing, so only steps that
 * can fail need to look at `isNull`. A date is its milliseconds.
 */
export interface Term {
  readonly isNull: Expression;
  readonly value: Expression;
  /** A date's nanoseconds past its milliseconds. */
  readonly finer?: Expression;
}

/**
 * An integer or decimal. If it is `short`, as a null always is, it is `value / 10 ** places`. Otherwise it is the
 * text `long`, and the other parts mean nothing, though `places` stays within 15.
 */
export interface Exact extends Term {
  readonly short: Expression;
  readonly places: Count;
  readonly long: Expression;
  /** No value is further from zero, which spares the checks for overflow that cannot fail. */
  readonly most: number;
}

export const isWhole = (kind: Kind): boolean => kind === 'integer' || kind === 'int64';
export const isExact = (kind: Kind): boolean => isWhole(kind) || kind === 'decimal';
export const isNumeric = (kind: Kind): boolean => isExact(kind) || kind === 'float64';

export function exactConstant(text: string): Exact {
  const { units, places } = readDecimal(text);
  const most = Math.abs(Number(units));
  const long = constant(decimalText(units, places));
  return most <= MOST_UNITS && places <= MOST_DIGITS
    ? { isNull: FALSE, short: TRUE, value: constant(Number(units)), places, long, most }
    : { isNull: FALSE, short: FALSE, value: constant(0), places: 0, long, most: 0 };
}

export const [ZERO, ONE] = [exactConstant('0'), exactConstant('1')];

export function fromInt32(term: Term): Exact {
  return { ...ZERO, ...term, most: 2 ** 31 };
}

export function nullOf(kind: Kind): Term {
  if (isExact(kind)) return { ...ZERO, isNull: TRUE };
  if (kind === 'float64') return { isNull: TRUE, value: constant(0, 'float') };
  if (kind === 'Date') return { isNull: TRUE, value: constant(0), finer: constant(0) };
  return { isNull: TRUE, value: constant(kind === 'string' ? '' : false) };
}
