import type { ScalarKind } from '@fieldcast/core';
import { type Expression, NULL, operation, VALUE_TYPES } from '@fieldcast/core/backend';
import { expect, type Typed } from '../check/typed';
import { inBlock } from '../lower/branches';
import { kindOf, termOf } from '../lower/plain-values';
import { blaming, callRuntime, type Ir } from '../lower/steps';
import { argumentsOf, type Call } from './library';

/** Their first argument is a list, which no other part of a formula can be. */
export const LIST_FUNCTIONS = {
  count: (call: Call) =>
    onList(call, argumentsOf(call, 1), 'int32', false, (ir, list) =>
      callRuntime(ir, 'countItems', 'integer', list),
    ),
  join(call: Call): Typed {
    const [list, separator] = argumentsOf(call, 2) as [Typed, Typed];
    if (list.items === 'Date' || list.items === 'record')
      list.place.refuse('join() takes a list of texts or numbers.');
    const parts = [list, expect(separator, 'string')];
    return onList(call, parts, 'string', false, (ir, ...values) =>
      callRuntime(ir, 'joinItems', 'text', ...values),
    );
  },
  sum(call: Call): Typed {
    const [list] = argumentsOf(call, 1) as [Typed];
    if (expect(list, 'number').kind !== 'float64')
      return onList(call, [list], 'decimal', false, (ir, items) =>
        callRuntime(ir, 'sumExact', 'text', items),
      );
    const failure = {
      code: 'overflow',
      reason: `the result of ${call.place.text} is too large for a float64.`,
    };
    return onList(call, [list], 'float64', false, (ir, items) =>
      blaming(ir, items, () => ir.attempt(callRuntime(ir, 'sumFloats', 'float', items), failure)),
    );
  },
};

/** `list[position]`, which is null if there is no such item. */
export function itemOf(list: Typed, position: number): Typed {
  const kind = list.items!;
  if (kind === 'record') return list.place.refuse('This item is a record. Name one of its fields.');
  const item = onList({ name: 'item', place: list.place, args: [] }, [list], kind, true, (ir, items) => {
    const found = ir.let('item', callRuntime(ir, 'itemAt', 'opaque', items, position));
    ir.exitWhen(ir.isNull(found), () => NULL);
    return operation({ kind: 'asType', of: kind }, VALUE_TYPES[kind], found);
  });
  return { ...item, members: list.members };
}

function onList(
  { name, place }: Call,
  parts: readonly Typed[],
  returns: ScalarKind,
  mayBeNull: boolean,
  steps: (ir: Ir, ...values: [Expression, ...Expression[]]) => Expression,
): Typed {
  if (!parts[0]!.items) parts[0]!.place.refuse(`${name}() takes a field that is a list.`);
  const shape = { kind: kindOf(returns), nullable: mayBeNull || parts.some(({ nullable }) => nullable) };
  const lower = (outer: Ir) => {
    const terms = parts.map((part) => part.lower(outer));
    return inBlock(outer, shape, (ir) => {
      if (shape.nullable) ir.exitWhen(ir.or(...terms.map(({ isNull }) => isNull)), () => NULL);
      const values = terms.map(({ value }) => value) as [Expression];
      return termOf(ir, returns, { value: ir.let('result', steps(ir, ...values)) });
    });
  };
  return { ...shape, place, isSimple: false, lower };
}
