import type { Ir } from '@fieldcast/core';
import type { Pattern } from '../pattern/parse-pattern';

// What each form keeps of a date, to tell what a pair drops.

export const DATE = ['century', 'year', 'month', 'day'] as const;
export const TO_THE_SECOND = [...DATE, 'hour', 'minute', 'second'] as const;
export const EVERYTHING = [...TO_THE_SECOND, 'millisecond'] as const;

export type Detail = (typeof EVERYTHING)[number];

export function detailsOf({ elements }: Pattern): Detail[] {
  return elements.flatMap(({ part, token }): Detail[] => {
    if (token === 'yyyy') return ['century', 'year'];
    return part === 'dayOfYear' ? ['month', 'day'] : [part];
  });
}

export function noteDropped(ir: Ir, given: readonly Detail[], kept: readonly Detail[]): void {
  const dropped = EVERYTHING.filter((detail) => given.includes(detail) && !kept.includes(detail));
  const named = dropped.includes('year') ? dropped.filter((detail) => detail !== 'century') : dropped;
  const last = named.pop();
  if (last)
    ir.loses(named.length > 0 ? `the ${named.join(', ')} and ${last} are dropped` : `the ${last} is dropped`);
}
