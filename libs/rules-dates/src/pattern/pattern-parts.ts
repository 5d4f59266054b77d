import type { Failure, Ir, Operand, Value } from '@fieldcast/core';
import { type Decoded, type Moment, onClock, partOf, type Parts, partsOf } from '../calendar/moment';
import { guardParts } from '../calendar/validate';
import { WHOLE_YEAR_OFFSET } from '../general/read-pattern';
import type { Settings } from '../settings';
import type { Pattern } from './parse-pattern';

// What packed integers and text share: one number for each element of the pattern.

export function momentFrom(
  ir: Ir,
  pattern: Pattern,
  numbers: readonly Value[],
  settings: Settings,
  failure: Failure,
): Moment {
  const parts: Parts = {};
  pattern.elements.forEach(({ part, token }, index) => {
    parts[part] = ir.let(part, token === 'yy' ? wholeYear(ir, numbers[index]!, settings) : numbers[index]!);
  });
  guardParts(ir, parts, failure);
  return { clock: 'wall', parts };
}

export function numbersFor(ir: Ir, pattern: Pattern, moment: Decoded, { timeZone }: Settings): Operand[] {
  const parts = partsOf(ir, onClock(ir, moment, 'wall', timeZone));
  return pattern.elements.map(({ part, token }) => {
    const number = partOf(ir, parts, part);
    return token === 'yy' ? ir.let('shortYear', ir.remainder(number, 100)) : number;
  });
}

/** Under `HH_mm` or `yy`, all zeros are a real value. */
export function zeroMeansNull({ elements }: Pattern): boolean {
  return elements.some(({ part, token }) => token === 'yyyy' || ['month', 'day', 'dayOfYear'].includes(part));
}

function wholeYear(ir: Ir, short: Value, { twoDigitYearStart: start }: Settings): Value {
  const inWindow = ir.add(start, ir.remainder(ir.add(short, 100 - (start % 100)), 100));
  return ir.select(ir.less(short, WHOLE_YEAR_OFFSET), inWindow, ir.subtract(short, WHOLE_YEAR_OFFSET));
}
