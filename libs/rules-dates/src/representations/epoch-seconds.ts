import type { Ir, Operand, Value } from '@fieldcast/core';
import { type Detail, TO_THE_SECOND } from '../calendar/details';
import { MOST_PLACES, SECOND } from '../calendar/facts';
import {
  type Fraction,
  NO_FRACTION,
  placesFor,
  type Precision,
  unitsAt,
  writeFraction,
} from '../calendar/fraction';
import { instant, instantOf, type Moment } from '../calendar/moment';
import { bounded, expected, helper, nearestInteger } from '../helpers';
import type { Settings } from '../settings';
import { countable, signAndSize } from './epoch';
import type { Form, NumericKind } from './form';

const BILLION = 10 ** MOST_PLACES;
const MILLION = 1_000_000;
/** Below this, no two numbers of six places are the same float. */
const MICROSECOND_FLOATS = 2 ** 33;

const NOT_SECONDS = expected(
  'a number of seconds since 1970, with at most nine decimal places, in the years 1 to 9999',
);

interface Count {
  readonly seconds: Value;
  readonly fraction: Fraction;
}

/** Without a precision it writes whole seconds, unless they were read as seconds with a fraction. */
export function epochSeconds(kind: NumericKind, settings: Settings, precision?: Precision): Form | string {
  const isWhole = kind === 'int32' || kind === 'int64';
  if (isWhole && precision)
    return `An ${kind} holds only whole seconds. Make the field a decimal or a string.`;
  const tooFar = expected(`a date whose seconds since 1970 fit ${isWhole ? 'an' : 'a'} ${kind}`);
  const read = (ir: Ir, value: Value): Count => {
    if (isWhole) return { seconds: ir.convert(value, kind, 'integer', NOT_SECONDS), fraction: NO_FRACTION };
    return kind === 'float64' ? readFloat(ir, value) : readDigits(ir, value, true);
  };
  return {
    keeps: detailsAt(precision ?? 0),
    decode: (ir, value) => ({ ...momentOf(ir, read(ir, value), settings), isCountOfSeconds: !isWhole }),
    encode(ir, moment) {
      const seconds = ir.let('seconds', ir.divide(instantOf(ir, moment, settings), SECOND));
      const { fraction } = moment.reading;
      const followsSource = precision === undefined && !isWhole && moment.isCountOfSeconds;
      const wanted = placesFor(ir, fraction, precision ?? (followsSource ? 'asCame' : 0));
      if (wanted === 0) return ir.convert(seconds, 'integer', kind, tooFar);

      const kept = typeof precision === 'number' ? precision : MOST_PLACES;
      const { sign, whole, part } = signAndSize(
        ir,
        seconds,
        ir.let('units', unitsAt(ir, fraction, kept)),
        10 ** kept,
      );
      const places = followsSource ? ir.select(ir.equal(part, 0), 0, wanted) : wanted;
      const digits = writeFraction(ir, { units: part, places: kept }, places);
      const text = ir.concat(sign, ir.convert(whole, 'integer', 'string'), digits);
      return kind === 'float64' ? ir.convert(text, 'decimal', kind, tooFar) : text;
    },
  };
}

/** Jackson writes the seconds and the nanoseconds side by side, so `-2.25` is a quarter second after -2. */
export function jacksonSeconds(kind: NumericKind, settings: Settings): Form | string {
  if (kind !== 'decimal' && kind !== 'string') return 'Nine places need a decimal or a string.';
  return {
    keeps: detailsAt(MOST_PLACES),
    decode(ir, text) {
      const { seconds, fraction } = readDigits(ir, text, false);
      return momentOf(ir, { seconds, fraction: { ...fraction, came: undefined } }, settings);
    },
    encode(ir, moment) {
      const { fraction } = moment.reading;
      const seconds = ir.let('seconds', ir.divide(instantOf(ir, moment, settings), SECOND));
      const text = ir.concat(
        ir.convert(seconds, 'integer', 'string'),
        writeFraction(ir, fraction, MOST_PLACES),
      );
      return ir.select(ir.and(ir.equal(seconds, 0), ir.equal(fraction.units, 0)), '0.0', text);
    },
  };
}

function detailsAt(precision: Precision): Detail[] {
  const places = typeof precision === 'number' ? precision : MOST_PLACES;
  const finer: Detail[] = ['millisecond', 'finer digits'];
  return [...TO_THE_SECOND, ...finer.slice(0, Math.ceil(places / 3))];
}

function momentOf(ir: Ir, { seconds, fraction }: Count, settings: Settings): Moment {
  const [first, last] = countable(settings);
  const count = bounded(ir, 'count', seconds, [first / SECOND, Math.floor(last / SECOND)], NOT_SECONDS);
  const millis = ir.let('millis', ir.add(ir.multiply(count, SECOND), unitsAt(ir, fraction, 3)));
  return instant({ millis, fraction });
}

/** `isSigned` says that a minus applies to the fraction too. */
function readDigits(ir: Ir, text: Value, isSigned: boolean): Count {
  const pieces = [
    { kind: 'word', name: 'sign', words: ['-', ''], first: 1 },
    { kind: 'digits', name: 'size', min: 1, max: 12 },
    { kind: 'fraction', name: 'billionths' },
  ] as const;
  const call = ir.call(helper('readSeconds', 'opaque'), text);
  const [sign, size, billionths, came] = ir.scan(text, pieces, { call, failure: NOT_SECONDS })
    .outputs as Four;
  const negative = ir.let('negative', ir.equal(sign, 1));
  const nanos = isSigned ? ir.select(negative, ir.subtract(0, billionths), billionths) : billionths;
  const { seconds, fraction } = carried(ir, ir.select(negative, ir.subtract(0, size), size), nanos);
  return { seconds, fraction: { ...fraction, came } };
}

type Four = [Value, Value, Value, Value];

/** A float counts as its shortest digits. Up to six places are found inline. */
function readFloat(ir: Ir, value: Value): Count {
  const round = (name: string, float: Value) => nearestInteger(ir, name, float, NOT_SECONDS);
  const whole = bounded(ir, 'whole', round('whole', value), [-(2 ** 38), 2 ** 38], NOT_SECONDS);
  const micros = round('micros', ir.multiply(ir.subtract(value, whole), MILLION));
  const near = ir.let(
    'near',
    ir.select(ir.between(whole, -MICROSECOND_FLOATS, MICROSECOND_FLOATS), whole, 0),
  );
  const isExact = ir.equal(ir.divideFloat(ir.add(ir.multiply(near, MILLION), micros), MILLION), value);
  const usual = { when: ir.or(ir.equal(value, whole), isExact), value: ir.multiply(micros, 1000) };
  const call = ir.call(helper('subsecondOfFloat', 'integer'), value, whole);
  return carried(ir, whole, ir.attempt(call, NOT_SECONDS, usual));
}

/** Negative nanoseconds borrow a second. */
function carried(ir: Ir, seconds: Value, given: Operand): Count {
  const nanos = bounded(ir, 'nanos', given, [1 - BILLION, BILLION - 1], NOT_SECONDS);
  const units = ir.let('nanos', ir.remainder(ir.add(nanos, BILLION), BILLION));
  return {
    seconds: ir.add(seconds, ir.select(ir.less(nanos, 0), -1, 0)),
    fraction: { units, places: MOST_PLACES },
  };
}
