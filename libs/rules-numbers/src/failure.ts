import type { Failure } from '@fieldcast/core';
import { type Format, placesOf } from './format';

/** Says everything that the pair asks of a value. */
export function failureOf(from: Format, to: Format): Failure {
  const readAt = from.kind === 'int32' || from.kind === 'int64' ? undefined : from.scale;
  const keptAt = to.round ? undefined : placesOf(to);
  const most = Math.min(readAt ?? Infinity, keptAt ?? Infinity);
  const reason = [
    most === 0 ? 'expected a whole number' : 'expected a number',
    from.comma && ' written as 1.234,50',
    most > 0 && most < Infinity && ` with at most ${most} decimal place${most === 1 ? '' : 's'}`,
    to.kind === 'float64' && ' that a float64 holds without losing digits',
    to.kind.startsWith('int') && ` that fits an ${to.kind}${to.scale ? ` at scale ${to.scale}` : ''}`,
    '.',
    most < (readAt ?? Infinity) &&
      ' To let it lose digits, tag the target round_halfUp, round_halfEven or round_down.',
  ];
  return { code: 'invalid-number', reason: reason.filter(Boolean).join('') };
}
