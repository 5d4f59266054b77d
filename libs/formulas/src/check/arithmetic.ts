import type { Failure } from '@fieldcast/core';
import { type Expression, operation } from '@fieldcast/core/backend';
import { divideExactly, remainder } from '../lower/division';
import { addOrSubtract, compare, multiply, slowTextOf } from '../lower/exact';
import { anyOf, callRuntime, demand, type Ir } from '../lower/steps';
import { type Exact, isWhole, type Term, ZERO } from '../lower/terms';
import type { Arithmetic, Place } from '../parse/syntax';
import { allSimple, anyNullable, exactOf, expect, type Typed, unify } from './typed';

const FLOAT_OPERATIONS = { '+': 'add', '-': 'subtract', '*': 'multiply', '/': 'divideFloat' } as const;

export function arithmetic(operator: Arithmetic, left: Typed, right: Typed, place: Place): Typed {
  if (operator === '+' && [left, right].some(({ kind }) => kind === 'string'))
    return join(left, right, place);
  const advice = [left, right].some(({ kind }) => kind === 'Date') ? 'Use addDays() or daysBetween().' : '';
  const [a, b] = unify([expect(left, 'number', advice), expect(right, 'number', advice)] as const, 'combine');
  if ((operator === '/' || operator === '%') && right.literal !== undefined && !/[1-9]/.test(right.literal))
    right.place.refuse('This divides by zero.');

  const common = { place, kind: a.kind, nullable: anyNullable([a, b]), isSimple: false };
  if (a.kind === 'float64')
    return { ...common, lower: (ir) => onFloats(ir, operator, a.lower(ir), b.lower(ir), place) };
  if (operator === '/') {
    const lower = (ir: Ir) => quotient(ir, exactOf(ir, a), exactOf(ir, b), place);
    return { ...common, kind: 'decimal', quotient: [a, b], lower };
  }
  return {
    ...common,
    lower(ir) {
      const result = onExact(ir, operator, exactOf(ir, a), exactOf(ir, b), place);
      return isWhole(a.kind) ? withinInt64(ir, result, place) : result;
    },
  };
}

export function withinInt64(ir: Ir, whole: Exact, place: Place): Exact {
  const fits = ir.or(whole.short, callRuntime(ir, 'fitsInt64', 'boolean', whole.long));
  demand(ir, fits, overflow(place, 'does not fit in 64 bits. To go beyond, use decimal().'), whole.long);
  return whole;
}

export function demandDivisor(ir: Ir, a: Exact, b: Exact, place: Place): void {
  const isUsable = ir.or(a.isNull, b.isNull, ir.not(compare(ir, 'equal', { ...b, places: 0 }, ZERO)));
  demand(ir, isUsable, byZero(place), slowTextOf(ir, a));
}

function join(left: Typed, right: Typed, place: Place): Typed {
  const parts = [left, right].map((part) => expect(part, 'string', 'To join it to text, use text().'));
  return {
    place,
    kind: 'string',
    nullable: anyNullable(parts),
    isSimple: allSimple(parts),
    lower(ir) {
      const [a, b] = [left.lower(ir), right.lower(ir)];
      return { isNull: anyOf(ir, 'isNull', [a.isNull, b.isNull]), value: ir.concat(a.value, b.value) };
    },
  };
}

function onExact(ir: Ir, operator: Exclude<Arithmetic, '/'>, a: Exact, b: Exact, place: Place): Exact {
  if (operator === '*') return multiply(ir, a, b);
  if (operator !== '%') return addOrSubtract(ir, operator === '+' ? 'add' : 'subtract', a, b);
  demandDivisor(ir, a, b, place);
  return remainder(ir, a, b);
}

function quotient(ir: Ir, a: Exact, b: Exact, place: Place): Exact {
  demandDivisor(ir, a, b, place);
  const result = divideExactly(ir, a, b);
  const reason = `the digits of ${place.text} never end. Round the division itself, as in round(a / b, 2).`;
  const ends = ir.or(result.short, ir.not(ir.isNull(result.long)));
  demand(ir, ends, { code: 'inexact-division', reason }, slowTextOf(ir, a));
  return result;
}

function onFloats(ir: Ir, operator: Arithmetic, a: Term, b: Term, place: Place): Term {
  const isNull = anyOf(ir, 'isNull', [a.isNull, b.isNull]);
  const unlessNull = (condition: Expression, failure: Failure) =>
    demand(ir, ir.or(isNull, condition), failure, a.value);
  if (operator === '/' || operator === '%') unlessNull(ir.not(ir.equal(b.value, 0)), byZero(place));
  const result =
    operator === '%'
      ? callRuntime(ir, 'floatRemainder', 'float', a.value, b.value)
      : operation(FLOAT_OPERATIONS[operator], 'float', a.value, b.value);
  // Adding 0 turns -0 into 0.
  const value = ir.let('number', ir.select(isNull, 0, ir.add(result, 0)));
  unlessNull(
    operation({ kind: 'isType', of: 'float64' }, 'boolean', value),
    overflow(place, 'is too large for a float64.'),
  );
  return { isNull, value };
}

function byZero({ text }: Place): Failure {
  return {
    code: 'division-by-zero',
    reason: `${text} divides by zero. Test the divisor first, as in b == 0 ? null : a / b.`,
  };
}

function overflow({ text }: Place, problem: string): Failure {
  return { code: 'overflow', reason: `the result of ${text} ${problem}` };
}
