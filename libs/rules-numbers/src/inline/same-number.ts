import type { Ir, Value } from '@fieldcast/core';
import { formatExact } from '@fieldcast/core/runtime';
import { parse } from '../general/spelling';
import { helper } from '../helpers';
import type { HeldNumber } from './convert';
import { readText } from './read-text';
import { MOST_DIGITS, tenTo, unitsOf } from './short-number';

/** Whether text is, in any spelling, the number that its field writes as `written`. */
export function isSame(ir: Ir, { value, format }: HeldNumber, written: string): Value {
  const general = ir.call(helper('isSameNumber', 'boolean'), value, written, ir.constant(format));
  const other = formatExact(parse(written, format, false)!);
  const number = readText(ir, value, format);
  const float = ir.divideFloat(unitsOf(ir, number), tenTo(ir, number.places));
  // No two numbers of 15 digits share a float, but a longer one may share theirs.
  const isShort = other.replace(/\D/g, '').length <= MOST_DIGITS;
  return ir.select(number.valid, ir.and(ir.equal(float, Number(other)), isShort || general), general);
}
