import type { ScalarKind } from '@fieldcast/core';
import { VALUE_TYPES } from '@fieldcast/core/backend';
import type { Typed } from '../check/typed';
import { LONGEST_GROWN_TEXT } from '../general/text';
import { plainOf } from '../lower/plain-values';
import { blaming, callRuntime, type Ir } from '../lower/steps';
import { isExact } from '../lower/terms';
import { argumentsOf, type Call, onPlainValues, required } from './library';

/** `needs` is for a helper that refuses some arguments. */
function helper(
  name: Parameters<typeof callRuntime>[1],
  others: ScalarKind[],
  returns: ScalarKind,
  needs?: string,
) {
  return (call: Call) =>
    onPlainValues(call, ['string' as const, ...others].map(required), required(returns), (ir, values) => {
      const result = callRuntime(ir, name, VALUE_TYPES[returns], ...values);
      if (needs === undefined) return result;
      const failure = { code: 'invalid-argument', reason: `${call.place.text} needs ${needs}.` };
      return blaming(ir, values[0]!, () => ir.attempt(result, failure));
    });
}

export const TEXT_FUNCTIONS = {
  text,
  upper: helper('upper', [], 'string'),
  lower: helper('lower', [], 'string'),
  trim: helper('trim', [], 'string'),
  length: helper('length', [], 'int32'),
  contains: helper('contains', ['string'], 'boolean'),
  startsWith: helper('startsWith', ['string'], 'boolean'),
  endsWith: helper('endsWith', ['string'], 'boolean'),
  left: helper('left', ['int32'], 'string', 'a count of 0 or more'),
  right: helper('right', ['int32'], 'string', 'a count of 0 or more'),
  substring: helper(
    'substring',
    ['int32', 'int32'],
    'string',
    'a start of 0 or more, and an end that is not before it',
  ),
  padLeft: helper(
    'padLeft',
    ['int32', 'string'],
    'string',
    `a width of at most ${LONGEST_GROWN_TEXT}, and one character`,
  ),
  replace: helper(
    'replace',
    ['string', 'string'],
    'string',
    `a result of at most ${LONGEST_GROWN_TEXT} characters`,
  ),
};

function text(call: Call): Typed {
  const part = argumentsOf(call, 1)[0]!;
  const { kind, nullable, isSimple } = part;
  if (kind === 'Date' || kind === 'null')
    part.place.refuse('text() takes a number, or true or false. To write a date, tag the target.');
  const lower = (ir: Ir) => {
    const term = part.lower(ir);
    const value = isExact(kind)
      ? plainOf(ir, term, 'string')
      : ir.convert(term.value, kind as ScalarKind, 'string');
    return { isNull: term.isNull, value };
  };
  return { place: call.place, kind: 'string', nullable, isSimple, lower };
}
