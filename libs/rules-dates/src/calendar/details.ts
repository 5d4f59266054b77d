import type { Ir } from '@fieldcast/core';
import type { Pattern } from '../pattern/parse-pattern';
import { MOST_PLACES } from './facts';

// What each form keeps of a date, to tell what a pair drops.

export const DATE = ['century', 'year', 'month', 'day'] as const;
export const TO_THE_SECOND = [...DATE, 'hour', 'minute', 'second'] as const;
export const TO_THE_MILLISECOND = [...TO_THE_SECOND, 'millisecond'] as const;

const IN_ORDER = [...TO_THE_MILLISECOND, 'finer digits', 'offset'] as const;

export type Detail = (typeof IN_ORDER)[number];

export function detailsOf({ elements }: Pattern): Detail[] {
  return elements.flatMap(({ part, token, width = MOST_PLACES }): Detail[] => {
    if (token === 'yyyy') return ['century', 'year'];
    if (part === 'dayOfYear') return ['month', 'day'];
    if (part === 'fraction') return width > 3 ? ['millisecond', 'finer digits'] : ['millisecond'];
    if (part === 'zone') return ['offset'];
    return part === 'weekday' || part === 'half' ? [] : [part];
  });
}

export function noteDropped(ir: Ir, given: readonly Detail[], kept: readonly Detail[]): void {
  const dropped = IN_ORDER.filter((detail) => given.includes(detail) && !kept.includes(detail));
  const named = dropped.includes('year') ? dropped.filter((detail) => detail !== 'century') : dropped;
  const last = named.pop();
  if (!last) return;
  const list = named.length > 0 ? `${named.join(', ')} and ${last}` : last;
  ir.loses(`the ${list} ${list.includes(' ') ? 'are' : 'is'} dropped`);
}
