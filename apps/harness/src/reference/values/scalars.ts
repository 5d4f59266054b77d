import { types } from 'node:util';
import type { FieldType } from '@fieldcast/core';
import { reject } from '../errors';
import { atPlaces, decimalOf, parseDecimal, printDecimal, toFloat, toInteger } from './decimals';

export type Kind = FieldType['kind'];
export type Scalar = string | number | bigint | boolean | Date;

export const isInteger = (kind: Kind): kind is 'int32' | 'int64' => kind === 'int32' || kind === 'int64';
/** Whether the type holds a position, a code, or 1 and 0. */
export const canCount = (kind: Kind): boolean => isInteger(kind) || kind === 'float64';
export const isNumber = (kind: Kind): boolean => isInteger(kind) || kind === 'float64' || kind === 'decimal';

/** The value in its type's usual form; undefined if it is not of that type. */
export function asDeclared(value: unknown, kind: Kind): Scalar | undefined {
  switch (kind) {
    case 'boolean':
      return typeof value === 'boolean' ? value : undefined;
    case 'int32':
      return typeof value === 'number' && (value | 0) === value ? value | 0 : undefined;
    case 'int64':
      if (typeof value === 'bigint') return toInteger(value, kind);
      return Number.isSafeInteger(value) ? BigInt(value as number) : undefined;
    case 'float64':
      return Number.isFinite(value) ? (value as number) : undefined;
    case 'decimal':
      return typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value)
        ? printDecimal(decimalOf(value))
        : undefined;
    case 'Date':
      return types.isDate(value) && !Number.isNaN(value.getTime()) ? value : undefined;
    default:
      return typeof value === 'string' ? value : undefined;
  }
}

/** Whether untagged values go from one type to the other. */
export function convertsPlainly(from: Kind, to: Kind): boolean {
  if (from === to || from === 'string' || to === 'string') return true;
  if (from === 'boolean' || to === 'boolean') return canCount(from) || canCount(to);
  return isNumber(from) && isNumber(to);
}

export function booleanOf(text: string): boolean | undefined {
  const word = text.trim().toLowerCase();
  if (['true', 't', 'yes', 'y', '1'].includes(word)) return true;
  return ['false', 'f', 'no', 'n', '0'].includes(word) ? false : undefined;
}

/** Text, a boolean or a number as a number of another type; undefined if that is not exact. */
export function toNumber(value: Scalar, to: Kind): Scalar | undefined {
  if (typeof value === 'boolean') return toNumber(Number(value), to);
  if (isInteger(to) && typeof value === 'number') {
    return Number.isInteger(value) ? toInteger(BigInt(value), to) : undefined;
  }
  if (to === 'float64' && typeof value === 'bigint') {
    return BigInt(Number(value)) === value ? Number(value) : undefined;
  }
  if (to === 'float64' && /^[+-]?(0+\.?0*|\.0+)e[+-]?\d+$/i.test(String(value).trim())) return 0;
  const number = parseDecimal(String(value), to === 'float64' || typeof value === 'number' || 'negative');
  if (!number) return undefined;
  if (isInteger(to)) return toInteger(atPlaces(number, 0)?.units, to);
  return to === 'decimal' ? printDecimal(number) : toFloat(number);
}

export function convertPlainly(value: Scalar, from: Kind, to: Kind): Scalar {
  if (from === to) return value;
  if (to === 'string') return String(value);
  if (to === 'boolean') return booleanOf(String(value)) ?? reject('invalid-boolean');
  return toNumber(value, to) ?? reject('invalid-number');
}
