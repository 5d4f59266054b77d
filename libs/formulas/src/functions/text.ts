import type { ScalarKind } from '@fieldcast/core';
import type { Expression } from '@fieldcast/core/backend';
import type { Typed } from '../check/typed';
import { LONGEST_GROWN_TEXT } from '../general/text';
import { plainOf } from '../lower/plain-values';
import { demand, type Ir } from '../lower/steps';
import { isExact } from '../lower/terms';
import { argumentsOf, type Call, onPlainValues, required } from './library';

/** Fails the record unless the arguments meet the condition. `what` completes "needs …". */
type Need = (condition: Expression, what: string) => void;
type Arguments = [text: Expression, first: Expression, second: Expression];

/** A function of a text and the `others`, of which the last `optional` ones may be left out. */
export function onText(
  others: ScalarKind[],
  returns: ScalarKind,
  steps: (ir: Ir, values: Arguments, need: Need, call: Call) => Expression,
  optional = 0,
) {
  return (call: Call): Typed => {
    const { length } = argumentsOf(call, others.length + 1 - optional, others.length + 1);
    const parameters = ['string' as const, ...others].slice(0, length).map(required);
    return onPlainValues(call, parameters, required(returns), (ir, values) => {
      const need: Need = (condition, what) =>
        demand(
          ir,
          condition,
          { code: 'invalid-argument', reason: `${call.place.text} needs ${what}.` },
          values[0]!,
        );
      return steps(ir, values as Arguments, need, call);
    });
  };
}

const padding = (side: 'left' | 'right') =>
  onText(['int32', 'string'], 'string', (ir, [text, width, filler], need) => {
    const isAllowed = ir.let(
      'allowed',
      ir.and(ir.atMost(width, LONGEST_GROWN_TEXT), ir.equal(ir.lengthOf(filler), 1)),
    );
    need(isAllowed, `a width of at most ${LONGEST_GROWN_TEXT}, and one character`);
    // Constants are folded ahead of the check.
    const fill = ir.repeat(filler, ir.select(isAllowed, ir.subtract(width, ir.lengthOf(text)), 0));
    return side === 'left' ? ir.concat(fill, text) : ir.concat(text, fill);
  });

export const TEXT_FUNCTIONS = {
  text,
  upper: onText([], 'string', (ir, [text]) => ir.upperCase(text)),
  lower: onText([], 'string', (ir, [text]) => ir.lowerCase(text)),
  trim: onText([], 'string', (ir, [text]) => ir.trim(text)),
  length: onText([], 'int32', (ir, [text]) => ir.lengthOf(text)),
  indexOf: onText(['string'], 'int32', (ir, [text, part]) => ir.indexOf(text, part)),
  contains: onText(['string'], 'boolean', (ir, [text, part]) => ir.atMost(0, ir.indexOf(text, part))),
  startsWith: onText(['string'], 'boolean', (ir, [text, part]) => ir.startsWith(text, part)),
  endsWith: onText(['string'], 'boolean', (ir, [text, part]) => ir.endsWith(text, part)),
  left: onText(['int32'], 'string', (ir, [text, count], need) => {
    need(ir.atMost(0, count), 'a count of 0 or more');
    return ir.slice(text, 0, count);
  }),
  right: onText(['int32'], 'string', (ir, [text, count], need) => {
    need(ir.atMost(0, count), 'a count of 0 or more');
    const length = ir.let('length', ir.lengthOf(text));
    return ir.slice(text, ir.subtract(length, count), length);
  }),
  substring: onText(['int32', 'int32'], 'string', (ir, [text, start, end], need) => {
    need(
      ir.and(ir.atMost(0, start), ir.atMost(start, end)),
      'a start of 0 or more, and an end that is not before it',
    );
    return ir.slice(text, start, end);
  }),
  slice: onText(
    ['int32', 'int32'],
    'string',
    (ir, [text, start, end]) => {
      const length = ir.lengthOf(text);
      return ir.slice(text, fromEitherEnd(ir, start, length), end ? fromEitherEnd(ir, end, length) : length);
    },
    1,
  ),
  padLeft: padding('left'),
  padRight: padding('right'),
  replace: onText(['string', 'string'], 'string', (ir, [text, part, replacement], need, { args }) => {
    const [from, to] = [args[1]!.literal, args[2]!.literal];
    if (from === undefined || to === undefined || [...to].length > [...from].length) {
      const each = ir.subtract(ir.lengthOf(replacement), ir.lengthOf(part));
      const growth = ir.let('growth', ir.multiply(ir.subtract(ir.splitCount(text, part), 1), each));
      const fits = ir.or(
        ir.atMost(growth, 0),
        ir.atMost(ir.add(ir.lengthOf(text), growth), LONGEST_GROWN_TEXT),
      );
      need(fits, `a result of at most ${LONGEST_GROWN_TEXT} characters`);
      return ir.replaceAll(text, ir.select(fits, part, ''), replacement);
    }
    return ir.replaceAll(text, part, replacement);
  }),
};

/** A negative position counts back from `count`. */
export function fromEitherEnd(ir: Ir, position: Expression, count: Expression): Expression {
  return ir.select(ir.less(position, 0), ir.add(count, position), position);
}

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
