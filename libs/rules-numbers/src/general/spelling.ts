import { type Exact, formatExact, parseExact } from '@fieldcast/core/runtime';
import { affixesOf, type Format, markOf, separatorOf } from '../format';

const grouping = (separator: string) => new RegExp(`^[1-9]\\d{0,2}(?:[${separator}]\\d{3})+(?!\\d)`);

/** The whole part of a number, by its thousands separator and those that look the same. */
const GROUPED: Readonly<Record<string, RegExp>> = {
  '.': grouping('.'),
  ',': grouping(','),
  ' ': grouping(' \u00a0\u2009\u202f'),
  "'": grouping("'\u2019"),
};

interface Signed {
  readonly sign: '' | '+' | '-';
  readonly rest: string;
}

/** A negative exponent has lost no digits, so it is always read. `1.23E+11` may have, and needs `anyExponent`. */
export function parse(text: string, format: Format, anyExponent: boolean): Exact | undefined {
  // The sign stands outside the unit or inside it: -$1.80 and $-1.80.
  const outer = withoutSign(text.trim(), format);
  const bare = withoutUnit(outer.rest, format);
  if (bare === undefined) return undefined;
  const { sign, rest } = outer.sign ? { ...outer, rest: bare } : withoutSign(bare, format);

  const whole = GROUPED[separatorOf(format)]?.exec(rest)?.[0] ?? '';
  const digits = whole.replace(/\D/g, '') + rest.slice(whole.length);
  if (format.comma) return /^[\d,]+$/.test(digits) ? parseExact(sign + digits.replace(',', '.')) : undefined;
  return /^[+-]/.test(digits) || (!anyExponent && /e(?!-)/i.test(digits))
    ? undefined
    : parseExact(sign + digits);
}

function withoutSign(text: string, { minus }: Format): Signed {
  const [first, last] = [text.charAt(0), text.slice(-1)];
  if (first === '-' || first === '\u2212') return { sign: '-', rest: text.slice(1) };
  if (first === '+') return { sign: first, rest: text.slice(1) };
  if (minus === 'parens' && first === '(' && last === ')')
    return { sign: '-', rest: text.slice(1, -1).trim() };
  if (minus === 'end' && (last === '-' || last === '+'))
    return { sign: last, rest: text.slice(0, -1).trimEnd() };
  return { sign: '', rest: text };
}

/** A currency may be left out. A percent sign may not, since a bare 8 could as well mean 800%. */
function withoutUnit(text: string, { unit, percent }: Format): string | undefined {
  const found = unit?.signs.filter((sign) => text.startsWith(sign) || text.endsWith(sign)) ?? [];
  const [sign] = found.sort((a, b) => b.length - a.length);
  if (sign === undefined) return unit && percent ? undefined : text;
  return text.startsWith(sign) ? text.slice(sign.length).trimStart() : text.slice(0, -sign.length).trimEnd();
}

export function print({ units, places }: Exact, format: Format): string {
  const [before, after] = affixesOf(format, units < 0n);
  const [whole = '', fraction] = formatExact({ units: units < 0n ? -units : units, places }).split('.');
  const end = (fraction === undefined ? '' : markOf(format) + fraction) + after;
  if (format.pad === undefined) return before + grouped(whole, separatorOf(format)) + end;
  return before + whole.padStart(format.pad - before.length - end.length, '0') + end;
}

function grouped(digits: string, separator: string): string {
  const first = digits.length % 3 || 3;
  return digits.slice(0, first) + digits.slice(first).replace(/\d{3}/g, `${separator}$&`);
}
