import type { Expression } from '@fieldcast/core/backend';
import { didYouMean } from '@fieldcast/core/internal';
import { demandDivisor, withinInt64 } from '../check/arithmetic';
import { equalsAny, expectOrdered, holds } from '../check/comparisons';
import { allSimple, anyNullable, exactOf, expect, type Typed, unify, widen } from '../check/typed';
import { type Rounding, ROUNDINGS } from '../general/numbers';
import { pick } from '../lower/branches';
import { divideRounded } from '../lower/division';
import { addOrSubtract } from '../lower/exact';
import { MOST_INLINE_PLACES, standInFor } from '../lower/float-rounding';
import { anyOf, blaming, bound, callRuntime, type Ir } from '../lower/steps';
import { type Exact, isWhole, ONE, type Term, ZERO } from '../lower/terms';
import { argumentsOf, type Call, onPlainValues, required } from './library';

export const MOST_PLACES = 30;

export const NUMBER_FUNCTIONS = {
  round(call: Call): Typed {
    const [, places, rounding] = argumentsOf(call, 1, 3);
    return rounded(call, places ? placesIn(places) : 0, rounding ? roundingIn(rounding) : 'halfUp');
  },
  floor: (call: Call) => (argumentsOf(call, 1), rounded(call, 0, 'floor')),
  ceil: (call: Call) => (argumentsOf(call, 1), rounded(call, 0, 'ceiling')),
  min: (call: Call) => extreme(call, (ir, best, next) => holds(ir, 'less', next, best)),
  max: (call: Call) => extreme(call, (ir, best, next) => holds(ir, 'less', best, next)),
  oneOf: (call: Call) => equalsAny(argumentsOf(call, 2, Infinity)[0]!, call.args.slice(1), call.place),
  abs,
  decimal: (call: Call) => toDecimal(call, argumentsOf(call, 1)[0]!),
  float: (call: Call) => widen(expect(argumentsOf(call, 1)[0]!, 'number'), 'float64'),
};

export function rounded(call: Call, places: number, rounding: Rounding): Typed {
  const number = toDecimal(call, expect(call.args[0]!, 'number'));
  const float = call.args[0]!.kind === 'float64' ? call.args[0] : number.binaryOf;
  const digitsOf = (ir: Ir, value: Expression) =>
    number.binaryOf ? callRuntime(ir, 'binaryValue', 'text', value) : ir.convert(value, 'float64', 'decimal');
  const lower = (ir: Ir) => {
    if (float && places <= MOST_INLINE_PLACES)
      return divideRounded(
        ir,
        standInFor(ir, float.lower(ir), places, rounding, digitsOf),
        ONE,
        places,
        rounding,
      );
    if (!number.quotient) return divideRounded(ir, exactOf(ir, number), ONE, places, rounding);
    const [a, b] = [exactOf(ir, number.quotient[0]), exactOf(ir, number.quotient[1])];
    demandDivisor(ir, a, b, number.place);
    return divideRounded(ir, a, b, places, rounding);
  };
  return { place: call.place, kind: 'decimal', nullable: number.nullable, isSimple: false, lower };
}

/** A float counts as its shortest digits, so 1.005 is a tie although its binary value is just below one. */
function toDecimal(call: Call, part: Typed): Typed {
  const { kind } = part;
  if (kind !== 'string' && kind !== 'float64') return widen(expect(part, 'number'), 'decimal');
  return onPlainValues({ ...call, args: [part] }, [required(kind)], required('decimal'), (ir, [value]) =>
    blaming(ir, value!, () => ir.convert(value!, kind, 'decimal')),
  );
}

function placesIn({ kind, literal, place }: Typed): number {
  const places = isWhole(kind) ? Number(literal) : NaN;
  if (places >= 0 && places <= MOST_PLACES) return Math.abs(places);
  return place.refuse(`Write the places as a whole number from 0 to ${MOST_PLACES}.`);
}

function roundingIn({ literal = '', place }: Typed): Rounding {
  return (
    ROUNDINGS.find((name) => name === literal) ??
    place.refuse(`Expected one of '${ROUNDINGS.join("', '")}'.${didYouMean(literal, ROUNDINGS)}`)
  );
}

function extreme(call: Call, isBetter: (ir: Ir, best: Term, next: Term) => Term['value']): Typed {
  const parts = unify(argumentsOf(call, 2, Infinity).map(expectOrdered), 'compare');
  return {
    place: call.place,
    kind: parts[0]!.kind,
    nullable: anyNullable(parts),
    isSimple: allSimple(parts),
    lower: (ir) =>
      parts
        .map((part) => bound(ir, part.lower(ir)))
        .reduce((best, next) => {
          const takesNext = anyOf(ir, 'better', [next.isNull, isBetter(ir, best, next)]);
          return pick(ir, ir.and(ir.not(best.isNull), takesNext), next, best);
        }),
  };
}

function abs(call: Call): Typed {
  const part = expect(argumentsOf(call, 1)[0]!, 'number');
  const { kind, nullable } = part;
  const lower = (ir: Ir): Term => {
    const term = bound(ir, part.lower(ir));
    if (kind === 'float64') {
      const { isNull, value } = term;
      return { isNull, value: ir.let('number', ir.select(ir.less(0, value), value, ir.subtract(0, value))) };
    }
    const number = pick(
      ir,
      holds(ir, 'less', term, ZERO),
      addOrSubtract(ir, 'subtract', ZERO, term as Exact),
      term,
    );
    return isWhole(kind) ? withinInt64(ir, number as Exact, call.place) : number;
  };
  return { place: call.place, kind, nullable, isSimple: false, lower };
}
