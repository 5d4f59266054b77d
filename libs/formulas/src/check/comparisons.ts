import type { Expression } from '@fieldcast/core/backend';
import { compare, type Test } from '../lower/exact';
import { anyOf, bound, FALSE, type Ir } from '../lower/steps';
import type { Exact, Term } from '../lower/terms';
import type { Comparison, Place } from '../parse/syntax';
import { allSimple, anyNullable, checkMembers, type Typed, unify } from './typed';

export function comparison(operator: Comparison, left: Typed, right: Typed, place: Place): Typed {
  if (operator === '==' || operator === '!=') {
    const equal = equalsAny(left, [right], place);
    if (operator === '==') return equal;
    return { ...equal, lower: (ir) => ({ isNull: FALSE, value: ir.not(equal.lower(ir).value) }) };
  }
  const parts = unify([expectOrdered(left), expectOrdered(right)] as const, 'compare');
  const test = operator.endsWith('=') ? 'atMost' : 'less';
  return {
    place,
    kind: 'boolean',
    nullable: anyNullable(parts),
    isSimple: allSimple(parts),
    lower(ir) {
      const [a, b] = [parts[0].lower(ir), parts[1].lower(ir)];
      const value = operator.startsWith('<') ? holds(ir, test, a, b) : holds(ir, test, b, a);
      return { isNull: anyOf(ir, 'isNull', [a.isNull, b.isNull]), value };
    },
  };
}

/** Null equals null and nothing else, so the answer is never null. */
export function equalsAny(subject: Typed, candidates: readonly Typed[], place: Place): Typed {
  const parts = unify([subject, ...candidates], 'compare');
  for (const candidate of candidates) {
    if (subject.members) checkMembers(candidate, subject.members);
    if (candidate.members) checkMembers(subject, candidate.members);
  }
  return {
    place,
    kind: 'boolean',
    nullable: false,
    isSimple: allSimple(parts),
    lower(ir) {
      const [a, ...others] = parts.map((part) => bound(ir, part.lower(ir))) as [Term, ...Term[]];
      const equals = (b: Term) =>
        ir.select(ir.or(a.isNull, b.isNull), ir.and(a.isNull, b.isNull), holds(ir, 'equal', a, b));
      return { isNull: FALSE, value: ir.or(...others.map(equals)) };
    },
  };
}

export function expectOrdered(part: Typed): Typed {
  if (part.members) part.place.refuse("An enum's members have no order. Use == or oneOf().");
  if (part.kind === 'null') part.place.refuse('Null has no order. Use == or !=.');
  if (part.kind === 'boolean')
    part.place.refuse('True and false have no order. For a range, write a < b && b < c.');
  return part;
}

export function holds(ir: Ir, test: Test, a: Term, b: Term): Expression {
  if (a.finer && b.finer)
    return ir.select(ir.equal(a.value, b.value), ir[test](a.finer, b.finer), ir[test](a.value, b.value));
  return 'short' in a ? compare(ir, test, a as Exact, b as Exact) : ir[test](a.value, b.value);
}
