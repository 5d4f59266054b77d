import { refuse } from '../diagnostics/refusal';
import { coreHelper } from '../ir/core-helpers';
import { operation } from '../ir/expressions';
import type { Expression, Failure } from '../ir/nodes';
import { MOST_SCANNED_DIGITS } from '../ir/scan-pieces';
import type { ConvertibleKind } from '../plugin/ir';
import type { StepBuilder } from './step-builder';

type Conversion = (ir: StepBuilder, value: Expression, failure: Failure) => Expression;

const number = (what: string): Failure => ({
  code: 'invalid-number',
  reason: `expected ${what}.`,
  reads: [],
});

const FAILURES: Partial<Record<ConvertibleKind, Failure>> = {
  boolean: { code: 'invalid-boolean', reason: 'expected true/false, t/f, yes/no, y/n or 1/0.' },
  int32: number('a whole number from -2147483648 to 2147483647'),
  int64: number('a whole number that fits in 64 bits'),
  float64: number('a number that a float64 holds without losing digits'),
  decimal: number('a number in plain notation, such as -12.50'),
};

// True at even positions, so that the answer needs no branch.
const USUAL_BOOLEANS = ['Y', 'N', '1', '0', 'true', 'false', 'TRUE', 'FALSE'];
const POWERS_OF_TEN = Array.from({ length: MOST_SCANNED_DIGITS + 1 }, (_, exponent) =>
  Number(`1e${exponent}`),
);

const same: Conversion = (_, value) => value;
const toText: Conversion = (_, value) => operation('toText', 'text', value);
const toBigint = (value: Expression) => operation('toBigint', 'bigint', value);

const throughHelper =
  (...helper: Parameters<typeof coreHelper>): Conversion =>
  (ir, value, failure) =>
    ir.attempt(ir.call(coreHelper(...helper), value), failure);

const toSafeInteger: Conversion = (ir, value, failure) => {
  const asFloat = ir.let('number', value.type === 'bigint' ? operation('toNumber', 'float', value) : value);
  ir.guard(operation('isSafeInteger', 'boolean', asFloat), failure);
  return operation('toNumber', 'integer', asFloat);
};

const textToInteger: Conversion = (ir, text, failure) => {
  const general = { call: ir.call(coreHelper('parseInteger'), text), failure };
  return ir.scan(text, [{ kind: 'integer', name: 'number', max: MOST_SCANNED_DIGITS }], general).outputs[0]!;
};

const textToInt64: Conversion = (ir, text, failure) => {
  const { matched, outputs } = ir.scan(text, [{ kind: 'integer', name: 'number', max: MOST_SCANNED_DIGITS }]);
  const usual = { when: matched, value: toBigint(outputs[0]!) };
  return ir.attempt(ir.call(coreHelper('parseInt64', 'bigint'), text), failure, usual);
};

const textToFloat: Conversion = (ir, text, failure) => {
  const { matched, outputs } = ir.scan(text, [{ kind: 'decimal', name: 'units' }]);
  // Both numbers are exact floats, so their quotient is the correctly rounded value.
  const usual = { when: matched, value: ir.divideFloat(outputs[0]!, ir.lookUp(POWERS_OF_TEN, outputs[1]!)) };
  return ir.attempt(ir.call(coreHelper('parseFloat64', 'float'), text), failure, usual);
};

const textToDecimal: Conversion = (ir, text, failure) => {
  const { matched, outputs } = ir.scan(text, [{ kind: 'decimal', name: 'units' }]);
  const [units, places] = [outputs[0]!, outputs[1]!];
  // Text is already tidy if it is no longer than its digits, sign and point need.
  const negative = ir.let('negative', ir.less(units, 0));
  const marks = ir.add(ir.select(negative, 1, 0), ir.select(ir.less(0, places), 1, 0));
  const digits = ir.let('digits', ir.subtract(operation('size', 'integer', text), marks));
  const magnitude = ir.select(negative, ir.subtract(0, units), units);
  const noLeadingZero = ir.or(
    ir.equal(digits, ir.add(places, 1)),
    ir.atMost(ir.lookUp(POWERS_OF_TEN, ir.subtract(digits, 1)), magnitude),
  );
  const usual = { when: ir.and(matched, noLeadingZero), value: text };
  return ir.attempt(ir.call(coreHelper('parseDecimal', 'text'), text), failure, usual);
};

const textToBoolean: Conversion = (ir, text, failure) => {
  const word = ir.let('word', ir.wordIndex(text, USUAL_BOOLEANS));
  const usual = { when: ir.atMost(0, word), value: ir.equal(ir.remainder(word, 2), 0) };
  return ir.attempt(ir.call(coreHelper('parseBoolean', 'boolean'), text), failure, usual);
};

const integerToBoolean: Conversion = (ir, value, failure) => {
  ir.guard(ir.between(value, 0, 1), failure);
  return ir.equal(value, 1);
};

const flagToBoolean: Conversion = (ir, value, failure) =>
  integerToBoolean(ir, ir.let('flag', toSafeInteger(ir, value, failure)), failure);

const FROM_TEXT = { integer: textToInteger, int64: textToInt64, float64: textToFloat };

/** An `int32` is read as an `integer`, and written as one that is then checked for range. */
const CONVERSIONS: Record<string, Partial<Record<ConvertibleKind, Conversion>>> = {
  string: { ...FROM_TEXT, decimal: textToDecimal, boolean: textToBoolean },
  decimal: { ...FROM_TEXT, string: same },
  boolean: {
    string: (ir, value) => ir.select(value, 'true', 'false'),
    integer: (ir, value) => ir.select(value, 1, 0),
    int64: (ir, value) => toBigint(ir.select(value, 1, 0)),
    float64: (ir, value) => ir.select(value, 1, 0),
  },
  integer: {
    integer: same,
    int64: (_, value) => toBigint(value),
    float64: same,
    decimal: toText,
    string: toText,
    boolean: integerToBoolean,
    Date: (_, value) => operation('toDate', 'opaque', value),
  },
  int64: {
    integer: toSafeInteger,
    float64: throughHelper('int64ToFloat', 'float'),
    decimal: toText,
    string: toText,
    boolean: flagToBoolean,
  },
  float64: {
    integer: toSafeInteger,
    int64: throughHelper('floatToInt64', 'bigint'),
    boolean: flagToBoolean,
    decimal: (ir, value) => ir.call(coreHelper('floatToDecimal', 'text'), value),
    string: toText,
  },
  Date: { integer: (_, value) => operation('timeOf', 'integer', value) },
};

export function convertScalar(
  ir: StepBuilder,
  value: Expression,
  from: ConvertibleKind,
  to: ConvertibleKind,
  failure = FAILURES[to] ?? number('a whole number that JavaScript holds exactly, up to 9007199254740991'),
): Expression {
  if (from === 'Date' && to === 'Date') {
    const date = ir.let('date', value);
    return ir.preciseDate(operation('timeOf', 'integer', date), ir.nanosecondsOf(date));
  }
  if (from === to) return value;
  const involvesDate = from === 'Date' || to === 'Date';
  const widen = (kind: ConvertibleKind) => (kind === 'int32' && !involvesDate ? 'integer' : kind);
  const conversion = CONVERSIONS[widen(from)]?.[widen(to)];
  if (!conversion) {
    refuse(
      `There is no exact conversion from ${from} to ${to}.${involvesDate ? ' Dates need @fieldcast/rules-dates.' : ''}`,
    );
  }
  const converted = conversion(ir, ir.let('value', value), failure);
  if (to !== 'int32') return converted;
  const integer = ir.let('number', converted);
  ir.guard(ir.between(integer, -(2 ** 31), 2 ** 31 - 1), failure);
  return integer;
}
