import type { Expression, Operation } from '@fieldcast/core/backend';
import { isEmpty, isText, type Span } from '../kernels/spans';
import { orderTexts } from '../kernels/text/order-texts';
import { mayBeSpace, trim } from '../kernels/text/trim';
import { I32 } from '../wasm/expressions';
import { sameText } from './core-functions';
import { type Frame, isWellFormed } from './frame';
import { asFloat, asInteger } from './merge';
import { NeedsGeneralPath } from './needs-general-path';
import { boolean, type Value } from './values';

const METHODS = { equal: 'eq', less: 'lt', atMost: 'le' } as const;
const LONGEST_INLINE_TEXT = 32;

/** `equal`, `less` or `atMost`, as JavaScript has them. */
export function compare(frame: Frame, node: Operation, valueOf: (node: Expression) => Value): Value {
  const [left, right] = node.operands as [Expression, Expression];
  const method = METHODS[node.kind as keyof typeof METHODS];
  const one = valueOf(left);
  const constant = right.kind === 'constant' && method === 'eq' ? right : undefined;
  if (constant && constant.value === undefined) return boolean(one.isAbsent ?? I32.of(0));
  if (constant?.value === null) return boolean((one.isNull ?? I32.of(0)).sub(one.isAbsent ?? 0));

  const word = constant?.value;
  const isShortWord = typeof word === 'string' && word.length <= LONGEST_INLINE_TEXT && isWellFormed(word);
  const other = isShortWord && one.type === 'text' ? undefined : valueOf(right);
  const holds = other
    ? comparePresent(frame, method, one, other)
    : isText(frame.f, one as Span, word as string);
  const nulls = method === 'eq' ? [one, other].flatMap((side) => side?.isNull ?? []) : [];
  return boolean(nulls.reduce((result, isNull) => result.and(isNull.isZero()), holds));
}

function comparePresent(frame: Frame, method: 'eq' | 'lt' | 'le', one: Value, other: Value): I32 {
  if (one.type === 'null' || other.type === 'null') return I32.of(0);
  if (one.type === 'boolean' && other.type === 'boolean') return one.value[method](other.value);
  if (one.type === 'text' && other.type === 'text') {
    if (method === 'eq') return sameText(frame, one, other);
    return frame.f
      .call(orderTexts, { start: one.start, end: one.end, other: other.start, otherEnd: other.end })
      .order[method](0);
  }
  if (one.type === 'foreign' || other.type === 'foreign')
    throw new NeedsGeneralPath("a function's result is compared");
  return one.type === 'float' || other.type === 'float'
    ? asFloat(one)[method](asFloat(other))
    : asInteger(one)[method](asInteger(other));
}

export function isBlank(frame: Frame, { start, end }: Span): I32 {
  const { f } = frame;
  const result = f.let(isEmpty({ start, end }));
  f.if(mayBeSpace(I32.byteAt(start)), () =>
    frame.rarely(result.isZero(), () => f.set(result, isEmpty(f.call(trim, { start, end })))),
  );
  return result;
}
