import type { Rounding } from '../format';

/** The number `units / 10 ** places`, of any size. */
export interface Exact {
  readonly units: bigint;
  readonly places: number;
}

/** The number at so many places, or undefined if that loses digits and there is no rounding. */
export function rescale(number: Exact, places: number | undefined, round?: Rounding): Exact | undefined {
  if (places === undefined || places === number.places) return number;
  if (places > number.places) return { units: number.units * 10n ** BigInt(places - number.places), places };

  const divisor = 10n ** BigInt(number.places - places);
  const sign = number.units < 0n ? -1n : 1n;
  const [kept, lost] = [(sign * number.units) / divisor, (sign * number.units) % divisor];
  if (lost !== 0n && !round) return undefined;
  const tieBreak = round === 'halfUp' ? 1n : kept % 2n;
  const roundsAway = round !== 'down' && 2n * lost + tieBreak > divisor;
  return { units: sign * (roundsAway ? kept + 1n : kept), places };
}
