import { constant, type Expression } from '@fieldcast/core/backend';
import { expect, type Typed, widen } from '../check/typed';
import { plainOf } from '../lower/plain-values';
import { within } from '../lower/scaling';
import { anyOf, bind, blaming, callRuntime, type Ir } from '../lower/steps';
import { type Exact, MOST_DIGITS, MOST_UNITS } from '../lower/terms';
import { argumentsOf, type Call, onPlainValues, required } from './library';
import { MOST_PLACES, rounded } from './numbers';

const PATTERN = /^(?=.*[#0])([#,]*[0,]*)(?:\.(0*)(#*))?$/;
const INLINE_GROUPS = 5;
const USUAL_CURRENCIES = [...'$€£¥'].map((sign) => sign.codePointAt(0)!);

export const NUMBER_TEXT_FUNCTIONS = {
  formatNumber,
  parseNumber,
  binaryValue: (call: Call): Typed => ({
    ...onPlainValues(call, [required('float64')], required('decimal'), (ir, [float]) =>
      callRuntime(ir, 'binaryValue', 'text', float!),
    ),
    binaryOf: widen(call.args[0]!, 'float64'),
  }),
};

function patternIn({ literal, kind, place }: Typed) {
  const [match, whole = '', fixed = '', optional = ''] =
    (kind === 'string' && PATTERN.exec(literal ?? '')) || [];
  const isGrouped = whole.includes(',');
  if (
    match === undefined ||
    (isGrouped && !/,[#0]{3}$/.test(whole)) ||
    (fixed + optional).length > MOST_PLACES
  )
    place.refuse("Write the pattern out, as in '0.00', '0.##', '00000' or '#,##0.00'.");
  return {
    width: whole.replace(/[#,]/g, '').length,
    isGrouped,
    fixed: fixed.length,
    optional: optional.length,
  };
}

function marksIn(marks: Typed | undefined): [separator: string, mark: string] {
  if (!marks) return [',', '.'];
  const [separator, mark, more] = marks.kind === 'string' ? (marks.literal ?? '') : '';
  if (separator && mark && !more && separator !== mark) return [separator, mark];
  return marks.place.refuse("Write the thousands separator and then the decimal mark, as in '.,'.");
}

function formatNumber(call: Call): Typed {
  const [, pattern, marks] = argumentsOf(call, 2, 3);
  const { width, isGrouped, fixed, optional } = patternIn(pattern!);
  const [separator, mark] = marksIn(marks);
  const number = rounded(call, fixed + optional, 'halfUp');
  const lower = (ir: Ir) => {
    const term = number.lower(ir);
    const plain = ir.let('plain', plainOf(ir, term, 'string'));
    const signed = ir.let('signed', ir.splitPart(plain, '.', 0));
    const sign = ir.let('sign', ir.select(ir.startsWith(signed, '-'), '-', ''));
    const digits = ir.let('digits', ir.slice(signed, ir.lengthOf(sign), ir.lengthOf(signed)));
    const fraction = withoutZeros(ir, ir.let('fraction', ir.splitPart(plain, '.', 1)), fixed, optional);
    const hasFraction = ir.less(0, ir.lengthOf(fraction));
    const whole = ir.let(
      'whole',
      width === 0
        ? ir.select(ir.and(hasFraction, ir.equal(digits, '0')), '', digits)
        : ir.concat(ir.repeat('0', ir.subtract(width, ir.lengthOf(digits))), digits),
    );
    const rest = ir.select(hasFraction, ir.concat(mark, fraction), '');
    return {
      isNull: term.isNull,
      value: ir.concat(sign, isGrouped ? grouped(ir, whole, separator) : whole, rest),
    };
  };
  return { place: call.place, kind: 'string', nullable: number.nullable, isSimple: false, lower };
}

function withoutZeros(ir: Ir, fraction: Expression, fixed: number, optional: number): Expression {
  if (optional === 0) return fraction;
  let kept: Expression = constant(fixed + optional);
  for (let zeros = 1; zeros <= optional; zeros++)
    kept = ir.let(
      'kept',
      ir.select(ir.endsWith(fraction, '0'.repeat(zeros)), fixed + optional - zeros, kept),
    );
  return ir.let('fraction', ir.slice(fraction, 0, kept));
}

function grouped(ir: Ir, digits: Expression, separator: string): Expression {
  const length = ir.let('length', ir.lengthOf(digits));
  const groups = Array.from({ length: INLINE_GROUPS }, (_, fromEnd) => {
    const end = ir.subtract(length, 3 * fromEnd);
    const group = ir.slice(digits, ir.subtract(end, 3), end);
    return fromEnd === 0 ? group : ir.select(ir.less(0, end), ir.concat(group, separator), '');
  });
  const general = callRuntime(ir, 'groupDigits', 'text', digits, constant(separator));
  return ir.select(ir.atMost(length, 3 * INLINE_GROUPS), ir.concat(...groups.reverse()), general);
}

function parseNumber(call: Call): Typed {
  const [given, marks] = argumentsOf(call, 1, 2) as [Typed, Typed?];
  const part = given.kind === 'null' ? widen(given, 'string') : expect(given, 'string');
  const mark = marks ? marks.literal : '.';
  if (mark !== '.' && mark !== ',') return marks!.place.refuse("Write the decimal mark as '.' or ','.");
  const failure = {
    code: 'invalid-number',
    reason: `${call.place.text} needs a number, such as 1${mark === '.' ? ',234.' : '.234,'}50.`,
  };
  const lower = (ir: Ir): Exact => {
    const { isNull, value } = part.lower(ir);
    const text = bind(ir, 'text', value);
    const first = ir.let('first', ir.codePointAt(text, 0));
    const hasCurrency = ir.or(...USUAL_CURRENCIES.map((sign) => ir.equal(first, sign)));
    const bare = ir.select(hasCurrency, ir.slice(text, 1, ir.lengthOf(text)), text);
    const { matched, outputs } = ir.scan(bare, [
      { kind: 'decimal', name: 'units', mark, separator: mark === '.' ? ',' : '.' },
    ]);
    const short = anyOf(ir, 'short', [isNull, matched]);
    const general = callRuntime(ir, 'parseNumber', 'text', text, constant(mark));
    return {
      isNull,
      short,
      long: ir.let(
        'long',
        blaming(ir, text, () => ir.attempt(general, failure, { when: short, value: '' })),
      ),
      value: within(ir, 'units', ir.select(matched, outputs[0]!, 0), -MOST_UNITS, MOST_UNITS),
      places: within(ir, 'places', ir.select(matched, outputs[1]!, 0), 0, MOST_DIGITS),
      most: MOST_UNITS,
    };
  };
  return { place: call.place, kind: 'decimal', nullable: part.nullable, isSimple: false, lower };
}
