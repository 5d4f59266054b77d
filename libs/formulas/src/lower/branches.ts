import { type Expression, NULL, operation } from '@fieldcast/core/backend';
import { slowTextOf } from './exact';
import { within } from './scaling';
import { bind, choose, FALSE, type Ir } from './steps';
import {
  type Exact,
  isExact,
  isWhole,
  type Kind,
  MOST_DIGITS,
  MOST_UNITS,
  nullOf,
  type Term,
  ZERO,
} from './terms';

/** A block has one result, so a short decimal leaves it as `units * PACKING + places`. */
const PACKING = MOST_DIGITS + 1;
const MOST_PACKED_UNITS = Math.floor(Number.MAX_SAFE_INTEGER / PACKING) - 1;

export interface Shape {
  readonly kind: Kind;
  readonly nullable: boolean;
}

export interface Branch {
  /** It is cheap and cannot fail, so it may be computed even where it is not chosen. */
  readonly isSimple: boolean;
  lower(ir: Ir): Term;
}

export const ready = (term: Term): Branch => ({ isSimple: true, lower: () => term });

export function branch(
  ir: Ir,
  shape: Shape,
  condition: Expression,
  whenTrue: Branch,
  whenFalse: Branch,
): Term {
  if (whenTrue.isSimple && whenFalse.isSimple)
    return pick(ir, condition, whenTrue.lower(ir), whenFalse.lower(ir));
  return inBlock(ir, shape, (inner) => {
    inner.exitWhen(condition, (chosen) => pack(chosen, shape, whenTrue.lower(chosen)));
    return whenFalse.lower(inner);
  });
}

/** One of two terms that are both computed already. */
export function pick(ir: Ir, test: Expression, a: Term, b: Term): Term {
  const condition = bind(ir, 'chosen', test);
  const either = (name: string, left: Expression, right: Expression) =>
    left === right ? left : ir.let(name, ir.select(condition, left, right));
  const term = { isNull: either('isNull', a.isNull, b.isNull), value: either('value', a.value, b.value) };
  if (a.finer && b.finer) return { ...term, finer: either('finer', a.finer, b.finer) };
  if (!('short' in a)) return term;
  const [x, y] = [a as Exact, b as Exact];
  const short = either('short', x.short, y.short);
  return {
    ...term,
    short,
    places: x.places === y.places ? x.places : ir.let('places', ir.select(condition, x.places, y.places)),
    long: ir.let('long', choose('text', short, ZERO.long, ir.select(condition, x.long, y.long))),
    most: Math.max(x.most, y.most),
  } as Exact;
}

/** Lowers a term in a block of its own, which an exit may end with null or a packed term. */
export function inBlock(ir: Ir, shape: Shape, lower: (ir: Ir) => Term): Term {
  const { kind, nullable } = shape;
  const standIn = nullOf(kind).value;
  const result = ir.compute('chosen', isExact(kind) || kind === 'Date' ? 'opaque' : standIn.type, (inner) =>
    pack(inner, shape, lower(inner)),
  );
  const isNull = nullable ? ir.let('isNull', ir.isNull(result)) : FALSE;
  if (kind === 'Date') {
    const part = (name: string, value: Expression) => ir.let(name, choose('integer', isNull, standIn, value));
    const value = part('time', operation('timeOf', 'integer', result));
    return { isNull, value, finer: part('finer', ir.nanosecondsOf(result)) };
  }
  if (!isExact(kind))
    return { isNull, value: ir.let('value', choose(standIn.type, isNull, standIn, result)) };

  const isPacked = ir.let('isPacked', operation({ kind: 'isType', of: 'float64' }, 'boolean', result));
  const packed = ir.let('packed', choose('integer', isPacked, result, 0));
  const short = ir.let('short', ir.or(isNull, isPacked));
  const long = choose('text', short, ZERO.long, result);
  const whole = { isNull, short, long, most: MOST_UNITS, value: packed, places: 0 };
  if (isWhole(kind)) return whole;
  const value = ir.let('units', ir.divide(packed, PACKING));
  const places = within(ir, 'places', ir.subtract(packed, ir.multiply(value, PACKING)), 0, MOST_DIGITS);
  return { ...whole, value, places } as Exact;
}

function pack(ir: Ir, { kind }: Shape, term: Term): Expression {
  const plain = kind === 'Date' ? ir.preciseDate(term.value, term.finer ?? 0) : term.value;
  const value = isExact(kind) ? packExact(ir, kind, term as Exact) : plain;
  return choose(value.type, term.isNull, NULL, value);
}

function packExact(ir: Ir, kind: Kind, number: Exact): Expression {
  const { short, value, places, long } = number;
  if (isWhole(kind)) return choose('opaque', short, value, long);
  const fits = ir.and(short, ir.between(value, -MOST_PACKED_UNITS, MOST_PACKED_UNITS));
  return choose('opaque', fits, ir.add(ir.multiply(value, PACKING), places), slowTextOf(ir, number));
}
