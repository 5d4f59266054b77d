import type { Failure } from '@fieldcast/core';
import { type Format, isInteger, placesOf, shiftBetween } from './format';
import { print } from './general/spelling';

/** Says everything that the pair asks of a value. */
export function failureOf(from: Format, to: Format, reads: readonly string[]): Failure {
  const readAt = isInteger(from.kind) ? undefined : from.scale;
  const keptAt = to.round ? undefined : placesOf(to);
  const most = Math.min(readAt ?? Infinity, (keptAt ?? Infinity) - shiftBetween(from, to));
  const hasMarks = from.comma ?? from.thousands ?? from.unit ?? from.minus;
  const example = { units: from.minus ? -123450n : 123450n, places: 2 };
  const reason = [
    most === 0 ? 'expected a whole number' : 'expected a number',
    hasMarks && ` written as ${print(example, { ...from, pad: undefined })}`,
    most < 0 && ` that is a multiple of ${10 ** -most}`,
    most > 0 && most < Infinity && ` with at most ${most} decimal place${most === 1 ? '' : 's'}`,
    to.kind === 'float64' && ' that a float64 holds without losing digits',
    isInteger(to.kind) && ` that fits an ${to.kind}${to.scale ? ` at scale ${to.scale}` : ''}`,
    '.',
    most < (readAt ?? Infinity) &&
      ' To let it lose digits, tag the target round_halfUp, round_halfEven or round_down.',
  ];
  return { code: 'invalid-number', reason: reason.filter(Boolean).join(''), reads };
}
