import type { ScalarKind } from '@fieldcast/core';
import { constant, type Expression, operation, VALUE_TYPES } from '@fieldcast/core/backend';
import type { FormulaInput } from '@fieldcast/core/formula';
import { decimalText } from '../general/numbers';
import { slowTextOf } from './exact';
import { magnitudeOf, tenTo, within } from './scaling';
import { anyOf, bind, blaming, choose, FALSE, type Ir, unless } from './steps';
import { type Exact, fromInt32, type Kind, MOST_UNITS, type Term, ZERO } from './terms';

// Between terms and the values that fields and functions hold.

/** Where each value has its own number of places, every count up to this one gets its own code. */
const MOST_VARYING_PLACES = 6;
/** Looking up the point and both digits of an amount of money saves making a string. */
const CENTS = Array.from({ length: 100 }, (_, cents) => decimalText(cents, 2).slice(1));

export function kindOf(kind: ScalarKind): Kind {
  return kind === 'int32' ? 'integer' : kind;
}

/** The term for a value that is not null and has been checked. */
export function termOf(ir: Ir, kind: ScalarKind, { value, scanned }: ReturnType<FormulaInput['read']>): Term {
  const present = { isNull: FALSE, most: MOST_UNITS };
  switch (kind) {
    case 'int32':
      return fromInt32({ isNull: FALSE, value });
    case 'int64': {
      const short = ir.let('short', ir.between(value, BigInt(-MOST_UNITS), BigInt(MOST_UNITS)));
      const units = choose('float', short, operation('toNumber', 'integer', value), 0);
      const long = operation('toText', 'text', value);
      return {
        ...present,
        short,
        long,
        places: 0,
        value: within(ir, 'units', units, -MOST_UNITS, MOST_UNITS),
      } as Exact;
    }
    case 'decimal': {
      const { matched, outputs } = scanned ?? ir.scan(value, [{ kind: 'decimal', name: 'units' }]);
      return { ...present, short: matched, long: value, value: outputs[0]!, places: outputs[1]! } as Exact;
    }
    case 'Date': {
      const date = ir.let('date', value);
      const finer = ir.let('finer', ir.nanosecondsOf(date));
      return { isNull: FALSE, value: ir.let('time', ir.convert(date, 'Date', 'integer')), finer };
    }
    default:
      return { isNull: FALSE, value };
  }
}

/** A term as a field of that kind holds it. Only an exact number changes its kind, and never its value. */
export function plainOf(ir: Ir, term: Term, kind: ScalarKind | 'integer'): Expression {
  if ('short' in term)
    return kind === 'decimal' || kind === 'string'
      ? textOf(ir, term as Exact)
      : numberOf(ir, term as Exact, kind);
  return kind === 'Date' ? ir.preciseDate(term.value, term.finer ?? 0) : term.value;
}

function numberOf(ir: Ir, number: Exact, kind: ScalarKind | 'integer'): Expression {
  const { isNull, short, value, places } = number;
  const type = kind === 'integer' ? kind : VALUE_TYPES[kind];
  // Both numbers are exact floats, so their quotient is the correctly rounded value.
  const quotient = places === 0 ? value : ir.let('number', ir.divideFloat(value, tenTo(ir, places)));
  const [least, most] = kind === 'int32' ? [-(2 ** 31), 2 ** 31 - 1] : [-MOST_UNITS, MOST_UNITS];
  const fits = ir.let(
    'fits',
    ir.and(
      short,
      kind === 'float64' ||
        ir.and(operation('isSafeInteger', 'boolean', quotient), ir.between(quotient, least, most)),
    ),
  );
  const general = unless(
    ir,
    anyOf(ir, 'usual', [isNull, fits]),
    constant(kind === 'int64' ? 0n : 0, type),
    (inner) => {
      const text = inner.let('text', slowTextOf(inner, number));
      return blaming(inner, text, () => inner.convert(text, 'decimal', kind));
    },
  );
  if (kind === 'float64') return bind(ir, 'number', choose(type, fits, quotient, general));
  const whole = within(ir, 'whole', choose('float', fits, quotient, 0), least, most);
  return choose(type, fits, kind === 'int64' ? operation('toBigint', 'bigint', whole) : whole, general);
}

/** Made of pieces that the byte back end writes without a string. */
function textOf(ir: Ir, number: Exact): Expression {
  const { short, value, places } = number;
  const isFixed = typeof places === 'number';
  const usual = bind(ir, 'usual', isFixed ? short : ir.and(short, ir.atMost(places, MOST_VARYING_PLACES)));
  const general = isFixed
    ? number.long
    : ir.let('text', choose('text', usual, ZERO.long, slowTextOf(ir, number)));
  if (places === 0) return choose('text', usual, operation('toText', 'text', value), general);

  const magnitude = magnitudeOf(ir, number).value;
  const unit = bind(ir, 'unit', tenTo(ir, places));
  const whole = within(
    ir,
    'whole',
    choose('float', usual, operation('divide', 'integer', magnitude, unit), 0),
    0,
    number.most,
  );
  const largest = isFixed ? 10 ** places - 1 : MOST_UNITS;
  const fraction = within(
    ir,
    'fraction',
    ir.select(usual, ir.subtract(magnitude, ir.multiply(whole, unit)), 0),
    0,
    largest,
  );
  const afterWhole = (count: number) =>
    count === 0
      ? constant('')
      : count === 2
        ? ir.lookUp(CENTS, fraction)
        : ir.concat('.', ir.padded(fraction, count));
  const byPlaces = (count: number): Expression =>
    count === MOST_VARYING_PLACES
      ? afterWhole(count)
      : ir.select(ir.equal(places, count), afterWhole(count), byPlaces(count + 1));

  const digits = operation('toText', 'text', whole);
  const start = ir.select(ir.less(value, 0), ir.concat('-', digits), digits);
  return choose('text', usual, ir.concat(start, isFixed ? afterWhole(places) : byPlaces(0)), general);
}
