import { constant } from '@fieldcast/core/backend';
import { type Branch, branch, ready } from '../lower/branches';
import { bound, FALSE, type Ir } from '../lower/steps';
import { nullOf, type Term } from '../lower/terms';
import type { Place } from '../parse/syntax';
import { allSimple, anyNullable, expect, type Typed, unify } from './typed';

// Each of these runs only the parts that it needs, so a part that is not chosen fails nothing.

const NO_TRUTHINESS = 'Compare it with something, or use ?? for a fallback.';

export function conditional(test: Typed, whenTrue: Typed, whenFalse: Typed, place: Place): Typed {
  expect(test, 'boolean', NO_TRUTHINESS);
  const choices = unify([whenTrue, whenFalse] as const, 'choose between');
  const shape = { kind: choices[0].kind, nullable: anyNullable([test, ...choices]) };
  return {
    ...shape,
    ...choiceOf(choices),
    place,
    isSimple: allSimple([test, ...choices]),
    lower(ir) {
      const { isNull, value } = test.lower(ir);
      const chosen: Branch = {
        isSimple: allSimple(choices),
        lower: (inner) => branch(inner, shape, value, ...choices),
      };
      // To take either side would be a guess.
      return test.nullable ? branch(ir, shape, isNull, ready(nullOf(shape.kind)), chosen) : chosen.lower(ir);
    },
  };
}

export function coalesce(left: Typed, right: Typed, place: Place): Typed {
  const choices = unify([left, right] as const, 'choose between');
  const shape = { kind: choices[0].kind, nullable: left.nullable && right.nullable };
  return {
    ...shape,
    ...choiceOf(choices),
    place,
    isSimple: allSimple(choices),
    lower(ir) {
      const first = choices[0].lower(ir);
      return branch(ir, shape, first.isNull, choices[1], ready({ ...first, isNull: FALSE }));
    },
  };
}

/** As in SQL, null is unknown: `null && false` is false, and `null && true` is null. */
export function logic(operator: '&&' | '||', left: Typed, right: Typed, place: Place): Typed {
  const parts = [left, right].map((part) => expect(part, 'boolean', NO_TRUTHINESS));
  const decisive = operator === '||';
  const decides = (ir: Ir, { isNull, value }: Term) =>
    ir.and(ir.not(isNull), decisive ? value : ir.not(value));
  return {
    place,
    kind: 'boolean',
    nullable: anyNullable(parts),
    isSimple: allSimple(parts),
    lower(ir) {
      const a = bound(ir, left.lower(ir));
      const b = branch(ir, right, decides(ir, a), ready({ isNull: FALSE, value: constant(decisive) }), right);
      if (!left.nullable) return b;
      return {
        isNull: ir.let('isNull', ir.or(b.isNull, ir.and(a.isNull, ir.not(decides(ir, b))))),
        value: b.value,
      };
    },
  };
}

export function not(operand: Typed, place: Place): Typed {
  const { kind, nullable, isSimple } = expect(operand, 'boolean', NO_TRUTHINESS);
  const lower = (ir: Ir) => {
    const { isNull, value } = operand.lower(ir);
    return { isNull, value: ir.not(value) };
  };
  return { place, kind, nullable, isSimple, lower };
}

/** A choice between an enum and names is an enum that has those names too. */
function choiceOf(choices: readonly Typed[]): Pick<Typed, 'choices' | 'members'> {
  const names = choices.map(
    ({ members, literal }) => members ?? (literal === undefined ? undefined : [literal]),
  );
  const isEnum = choices.some(({ members }) => members) && names.every((each) => each !== undefined);
  return { choices, members: isEnum ? [...new Set(names.flat())] : undefined };
}
