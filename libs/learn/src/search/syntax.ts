// Writing formulas and tags. Users' text only ever gets into a formula through `quoted`.
import { formatExact, parseExact } from '@fieldcast/core/runtime';
import type { Kind } from './task';

const IDENTIFIER = /^[A-Za-z_][A-Za-z0-9_]*$/;
const KEYWORDS = new Set(
  (
    'break case catch class const continue debugger default delete do else export extends false finally for ' +
    'function if import in instanceof new null return super switch this throw true try typeof var void while with ' +
    'async await let yield enum static'
  ).split(' '),
);
const QUOTED = /'(?:[^'\\]|\\.)*'/g;

export function quoted(text: string): string {
  const inner = JSON.stringify(text).slice(1, -1);
  return `'${inner.replace(/\\.|'/g, (found) => (found === '\\"' ? '"' : found === "'" ? "\\'" : found))}'`;
}

/** A field, by its names from the record down. A number is a position in a list. */
export function reference(steps: readonly (string | number)[]): string {
  const spell = (step: string | number, at: number) => {
    if (typeof step === 'number') return `[${step}]`;
    if (IDENTIFIER.test(step) && !KEYWORDS.has(step)) return at === 0 ? step : `.${step}`;
    return at === 0 ? `field(${quoted(step)})` : `[${quoted(step)}]`;
  };
  return steps.map(spell).join('');
}

/** In plain notation, without the noise in a float's last digits. */
export const numeral = (value: number): string =>
  formatExact(parseExact(String(Number(value.toPrecision(15))))!);

export function literal(value: string | null, kind: Kind): string {
  if (value === null) return 'null';
  if (kind === 'date') return `date(${quoted(value.replace(/T00:00:00$/, ''))})`;
  const number = kind === 'number' ? parseExact(value) : undefined;
  if (number) return formatExact(number);
  return kind === 'boolean' && /^(true|false)$/.test(value) ? value : quoted(value);
}

/** From the loosest to the tightest. */
const OPERATORS = { '?': /\?/, '||': /\|\|/, '&&': /&&/, '==': /[=<>]/, '+': / [-+] /, '*': /[*/%]/ };

/** The formula as an operand: in brackets if it has an operator that binds no tighter than `loosest`. */
export function operand(formula: string, loosest: keyof typeof OPERATORS): string {
  let [outer, before] = [formula.replace(QUOTED, ''), ''];
  while (outer !== before) [before, outer] = [outer, outer.replace(/\([^()]*\)/g, '')];
  const patterns = Object.values(OPERATORS).slice(0, Object.keys(OPERATORS).indexOf(loosest) + 1);
  return patterns.some((pattern) => pattern.test(outer)) ? `(${formula})` : formula;
}

export const joined = (parts: readonly string[]): string =>
  parts.length === 1 ? parts[0]! : parts.map((part) => operand(part, '==')).join(' + ');

export const joinTags = (...tags: (string | false | undefined)[]): string => tags.filter(Boolean).join('_');

/** A value as the literal of a tag, if it can be one. */
export function tagLiteral(value: string): string | undefined {
  if (value === '') return 'empty';
  if (/^-?\d+(\.\d+)?$/.test(value)) return value.replace('-', 'minus').replace('.', 'p');
  return /^[A-Za-z0-9]+(_[A-Za-z0-9]+)*$/.test(value) ? value : undefined;
}
