import { marksReason } from '@fieldcast/core/internal';
import { expectation } from '../expectations';
import type { NumberStyle } from '../layout';
import { type NumberKind, parseNumber } from '../parse-number';
import type { Problem } from '../problem';

export const isNumberKind = (kind: string): kind is NumberKind =>
  kind === 'int32' || kind === 'int64' || kind === 'float64' || kind === 'decimal';

/** Thousands in threes, or lakhs and crores in twos, with one separator throughout. */
const numberWith = (mark: string, separators: string) =>
  new RegExp(
    `^([+\\u2212-]?)(\\d*|[1-9]\\d{0,2}([${separators}'\\u2019 \\u00a0\\u202f\\u2009])(?:(?:\\d{3}\\3)*|(?:\\d{2}\\3)+)\\d{3})` +
      `(?:[${mark}](\\d*))?([eE][+-]?\\d+)?$`,
  );

const GRAMMARS = { '.': numberWith('.', ','), ',': numberWith(',', '.') };
const UNSETTLED = numberWith('.', '');
const FITS_BOTH = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const POINT_OR_THOUSANDS = /^\s*[+\u2212-]?[1-9]\d{0,2}\.\d{3}\s*$/;

function readBy(grammar: RegExp, kind: NumberKind, text: string): unknown {
  const match = grammar.exec(text.trim());
  if (!match) return undefined;
  const [, sign, whole = '', , fraction, exponent = ''] = match;
  const digits = whole.replace(/\D/g, '') + (fraction === undefined ? '' : `.${fraction}`);
  return parseNumber(kind, (sign && sign !== '+' ? '-' : '') + digits + exponent);
}

/** A cell's number, or undefined if it is none or could be two. */
export function readNumber(
  kind: NumberKind,
  text: string,
  { decimalMark, doubtsPoints }: NumberStyle,
): unknown {
  if (decimalMark === ',') return readBy(GRAMMARS[','], kind, text);
  if (
    !decimalMark &&
    (doubtsPoints || kind === 'int32' || kind === 'int64') &&
    POINT_OR_THOUSANDS.test(text)
  ) {
    return undefined;
  }
  return parseNumber(kind, text) ?? readBy(decimalMark ? GRAMMARS['.'] : UNSETTLED, kind, text);
}

const marksThatRead = (kind: NumberKind, text: string) =>
  (['.', ','] as const).filter((mark) => readBy(GRAMMARS[mark], kind, text) !== undefined);

/** The decimal mark that a cell proves: `12,5` and `1.234,50` do, `1,234` does not. */
export function provenMark(kind: NumberKind, text: string): '.' | ',' | undefined {
  const marks = /[.,]/.test(text) && !FITS_BOTH.test(text) ? marksThatRead('float64', text) : [];
  return marks.length === 1 && marksThatRead(kind, text).length === 1 ? marks[0] : undefined;
}

export function whyNotNumber(kind: NumberKind, text: string, { decimalMark }: NumberStyle): Problem {
  if (kind !== 'float64' && /^\s*[+-]?[\d.,]+[eE]\+?\d+\s*$/.test(text)) {
    return expectation(kind, 'A spreadsheet may have rounded it: export the column again as text.');
  }
  const marks = /[.,]/.test(text) ? marksThatRead(kind, text) : [];
  if (marks.length === 0) {
    const problem = expectation(kind);
    return { code: problem.code, reason: marksReason(text, []) ?? problem.reason };
  }
  const reason = decimalMark
    ? `the file is read with a decimal ${decimalMark === '.' ? 'point' : 'comma'}, which this number does not fit.`
    : 'it is unclear whether this file has decimal points or decimal commas.';
  const [point, comma] = [
    { option: 'decimal', value: 'point' },
    { option: 'decimal', value: 'comma' },
  ];
  return { code: 'invalid-number', reason: [`${reason} Settle it with `, point, ' or ', comma, '.'] };
}
