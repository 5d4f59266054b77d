import type { Failure, Ir, Operand, Value } from '@fieldcast/core';
import { detailsOf } from '../calendar/details';
import { calendarParts, onWall } from '../calendar/moment';
import { hasZeroDate } from '../general/scan-outputs';
import { expected, helper } from '../helpers';
import type { Pattern } from '../pattern/parse-pattern';
import { momentFrom, numberFor } from '../pattern/pattern-parts';
import type { Settings } from '../settings';
import type { Form } from './form';

type Kind = 'int32' | 'int64';

const MOST_INT32_DIGITS = 10;
const MOST_INT64_DIGITS = 19;
const MOST_SAFE_DIGITS = 15;

/** A pattern's digits packed into one integer, or the reason why they cannot be. */
export function packed(pattern: Pattern, kind: Kind, settings: Settings): Form | string {
  const { elements } = pattern;
  const widths = elements.map(({ width }) => width ?? 0);
  const digits = widths.reduce((sum, width) => sum + width);
  if (pattern.namesSeparators || widths.includes(0)) {
    return `An ${kind} holds only digits, so its pattern cannot have names or separators. Make the field a string.`;
  }
  if (elements.slice(1).some(({ unpadded }) => unpadded))
    return 'Packed digits need fixed widths. Write MM and dd.';
  if (kind === 'int32' && digits > MOST_INT32_DIGITS)
    return `${digits} digits do not fit an int32. Make it an int64.`;
  if (digits > MOST_INT64_DIGITS) return `${digits} digits do not fit an int64. Make the field a string.`;

  const spelled = elements.map(({ token }) => token).join('');
  const failure = expected(`a date that exists, packed as ${spelled}`);
  const unwritable = expected(`a date that an ${kind} can hold as ${spelled}`);
  // Leading zeros vanish in an integer, so 240315 would otherwise pass for the year 24.
  const guardLeadingYear = (ir: Ir, first: Operand, onFailure: Failure) => {
    if (elements[0]!.token === 'yyyy') ir.guard(ir.atMost(1000, first), onFailure);
  };

  return {
    keeps: detailsOf(pattern),
    decode(ir, value) {
      const numbers =
        digits > MOST_SAFE_DIGITS
          ? splitAsText(ir, value, pattern, failure)
          : split(ir, value, pattern, kind, failure);
      guardLeadingYear(ir, numbers[0]!, failure);
      return momentFrom(ir, pattern, numbers, settings, (valid) => ir.guard(valid, failure));
    },
    encode(ir, moment) {
      const reading = onWall(ir, moment, settings);
      const parts = calendarParts(ir, reading);
      const numbers = elements.map((element) => numberFor(ir, element, parts, reading.fraction));
      guardLeadingYear(ir, numbers[0]!, unwritable);
      if (digits > MOST_SAFE_DIGITS) {
        const text = ir.concat(...widths.map((width, index) => ir.padded(numbers[index]!, width)));
        return ir.convert(text, 'string', kind, unwritable);
      }
      const sum = numbers.reduce((left, right, index) =>
        ir.add(ir.multiply(left, 10 ** widths[index]!), right),
      );
      return ir.convert(sum, 'integer', kind, unwritable);
    },
    isNull: hasZeroDate(pattern) ? (ir, value) => ir.equal(value, kind === 'int64' ? 0n : 0) : undefined,
  };
}

function split(ir: Ir, value: Value, { elements }: Pattern, kind: Kind, failure: Failure): Value[] {
  let rest = ir.let('packed', ir.convert(value, kind, 'integer', failure));
  ir.guard(ir.between(rest, 0, elements.reduce((limit, { width }) => limit * 10 ** width!, 1) - 1), failure);
  const numbers: Value[] = [];
  for (let index = elements.length - 1; index > 0; index--) {
    const { part, width } = elements[index]!;
    numbers.unshift(ir.let(part, ir.remainder(rest, 10 ** width!)));
    rest = ir.let(index === 1 ? elements[0]!.part : 'rest', ir.divide(rest, 10 ** width!));
  }
  return [rest, ...numbers];
}

function splitAsText(ir: Ir, value: Value, { elements }: Pattern, failure: Failure): readonly Value[] {
  const text = ir.let('digits', ir.convert(value, 'int64', 'string'));
  const call = ir.call(helper('readPacked', 'opaque'), text, ir.constant(elements.map(({ width }) => width)));
  const pieces = elements.map(
    ({ part, width }) => ({ kind: 'digits', name: part, min: width!, max: width! }) as const,
  );
  return ir.scan(text, pieces, { call, failure }).outputs;
}
