import { alignExact, type Exact, formatExact, rescaleExact } from '@fieldcast/core/runtime';

const magnitude = (units: bigint) => (units < 0n ? -units : units);

export function subtract(one: Exact, other: Exact): Exact {
  const [a, b, places] = alignExact(one, other);
  return { units: a - b, places };
}

/** Whether `one` is no further from zero than `limit` is. */
export function isWithin(one: Exact, limit: Exact): boolean {
  const [a, b] = alignExact(one, limit);
  return magnitude(a) <= magnitude(b);
}

/** Whether the number with fewer places is the other one rounded to nearest, or cut off. */
export function isRounded(one: Exact, other: Exact): boolean {
  const [short, long] = one.places < other.places ? [one, other] : [other, one];
  return (['down', 'halfUp'] as const).some(
    (rounding) => rescaleExact(long, short.places, rounding)!.units === short.units,
  );
}

/** With its sign and without trailing zeros, so that equal offsets are equal text. */
export function formatSigned(number: Exact): string {
  return (
    (number.units < 0n ? '' : '+') +
    formatExact(number)
      .replace(/(\.\d*?)0+$/, '$1')
      .replace(/\.$/, '')
  );
}
