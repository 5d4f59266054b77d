import type { Enum } from '@fieldcast/core';
import { refuse, reject } from '../errors';
import type { Slot } from '../names/slot';
import type { ReferenceOptions } from '../options';
import { canCount, toNumber, type Scalar } from './scalars';

const capitalise = (word: string) => word.replace(/^./u, (first) => first.toUpperCase());

export const STYLES = new Map<string, (lowerCaseWords: string[]) => string>([
  ['ALLCAPS', (words) => words.join('_').toUpperCase()],
  ['lowercase', (words) => words.join('_')],
  ['camelCase', (words) => words.map((word, index) => (index ? capitalise(word) : word)).join('')],
  ['PascalCase', (words) => words.map(capitalise).join('')],
  ['kebabCase', (words) => words.join('-')],
]);

/** With underscores for the dashes that stand between two words. Any other dash is a sign. */
const undashed = (name: string) =>
  name.replace(/(?<=[\p{L}\p{M}\p{N}])-(?=[\p{L}\p{N}])/gu, '_').replace(/(?<=\s)-(?=\s)/g, '_');

const WORD_BREAK =
  /[_\s]+|(?<=[\p{Ll}\d])(?=\p{Lu}\p{Ll})|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;

const wordsOf = (member: string) =>
  undashed(member)
    .split(WORD_BREAK)
    .filter(Boolean)
    .map((word) => word.toLowerCase());
const loosely = (name: string) =>
  undashed(name.trim())
    .replace(/[_\s]+/g, /\p{L}/u.test(name) ? '' : ' ')
    .trim()
    .toLowerCase();

const hasIntegerCodes = ({ codes }: Enum) =>
  codes !== undefined &&
  codes.every((code) => /^-?\d+$/.test(String(code)) && Number.isSafeInteger(Number(code))) &&
  new Set(codes.map(Number)).size === codes.length;

/** An enum, and how a field holds it: `'code'`, a style, or `''` for names and positions. */
interface Holding {
  readonly enum: Enum;
  readonly form: string;
}

export const hasEnum = (slot: Slot): boolean => slot.type.kind === 'enum' || slot.tags.has('enum');

function ownHolding({ tags, type, field }: Slot): Holding | undefined {
  const argument = tags.get('enum');
  if (argument === undefined) return type.kind === 'enum' ? { enum: type.enum, form: '' } : undefined;
  const whole = field.enums.get(argument);
  if (whole) return { enum: whole, form: '' };
  const cut = argument.lastIndexOf('_');
  return { enum: field.enums.get(argument.slice(0, cut))!, form: argument.slice(cut + 1) };
}

export function holdingOf(slot: Slot, opposite: Slot): Holding {
  const own = ownHolding(slot);
  if (own) return own;
  const held = ownHolding(opposite)!.enum;
  return { enum: held, form: canCount(slot.type.kind) && hasIntegerCodes(held) ? 'code' : '' };
}

function written(position: number, { enum: { members, codes }, form }: Holding, slot: Slot): Scalar {
  const { kind } = slot.type;
  if (canCount(kind)) {
    return toNumber(form === 'code' ? codes![position]! : position, kind) ?? refuse('a code is no integer');
  }
  if (form === 'code') return String(codes![position]);
  return STYLES.get(form)?.(wordsOf(members[position]!)) ?? members[position]!;
}

function findName(name: string, spellings: readonly Scalar[], members: readonly string[]): number {
  if (spellings.includes(name)) return spellings.indexOf(name);
  const alike = members.filter((member) => loosely(member) === loosely(name));
  return alike.length === 1 ? members.indexOf(alike[0]!) : -1;
}

function positionOf(value: Scalar, holding: Holding, slot: Slot): number {
  const { members } = holding.enum;
  const spellings = members.map((_, position) => written(position, holding, slot));
  if (typeof value !== 'string') return spellings.indexOf(value);
  if (holding.form !== 'code') return findName(value, spellings, members);
  return spellings.indexOf(spellings.includes(value) ? value : value.trim());
}

function partnerOf(member: string, from: Enum, to: Enum, target: Slot, { rename = {} }: ReferenceOptions) {
  const key = [from.name, from.name.split('.').at(-1)!].find((name) => Object.hasOwn(rename, name));
  const byRule = key === undefined || from.name === to.name ? {} : rename[key]!;
  const renamed = new Map(Object.entries({ ...byRule, ...target.members })).get(member);
  const position = findName(renamed ?? member, to.members, to.members);
  if (position >= 0) return position;
  return (
    (renamed === undefined ? fallbackOf(target, to) : undefined) ??
    refuse(`${from.name}.${member} has no partner in ${to.name}`)
  );
}

function fallbackOf(target: Slot, { members }: Enum): number | undefined {
  const name = target.tags.get('unknownAs');
  if (name === undefined) return undefined;
  const position = findName(name, members, members);
  return position >= 0 ? position : refuse(`unknownAs_${name} names no member`);
}

function checkHolding(holding: Holding, slot: Slot): void {
  const { kind } = slot.type;
  const { name } = slot.field;
  if (kind !== 'string' && kind !== 'enum' && !canCount(kind)) refuse(`${name} cannot hold an enum`);
  if (holding.form === 'code' && !holding.enum.codes) refuse(`${holding.enum.name} has no codes`);
  if (canCount(kind) && holding.form === 'code' && !hasIntegerCodes(holding.enum)) {
    refuse(`${holding.enum.name} has codes that are text`);
  }
  if (slot.type.kind === 'enum' && (holding.form || holding.enum.name !== slot.type.enum.name)) {
    refuse(`${name} can only hold the names of its type`);
  }
  if (canCount(kind) && STYLES.has(holding.form)) refuse(`${name} is an integer, which has no style`);
  const spellings = holding.enum.members.map((_, position) => written(position, holding, slot));
  if (new Set(spellings).size < spellings.length) refuse(`${name} writes two members alike`);
}

export function checkEnumPair(source: Slot, target: Slot, options: ReferenceOptions): void {
  const [from, to] = [holdingOf(source, target), holdingOf(target, source)];
  checkHolding(from, source);
  checkHolding(to, target);
  fallbackOf(target, to.enum);
  for (const member of from.enum.members) partnerOf(member, from.enum, to.enum, target, options);
}

export function convertEnum(value: Scalar, source: Slot, target: Slot, options: ReferenceOptions): Scalar {
  const [from, to] = [holdingOf(source, target), holdingOf(target, source)];
  const member = from.enum.members[positionOf(value, from, source)];
  const position =
    member === undefined
      ? fallbackOf(target, to.enum)
      : partnerOf(member, from.enum, to.enum, target, options);
  return written(position ?? reject('invalid-enum'), to, target);
}

/** A default on an enum: a value as the field holds it, or a member's name. */
export function enumDefault(value: Scalar | undefined, literal: string, target: Slot): Scalar {
  const holding = holdingOf(target, target);
  const { members } = holding.enum;
  const held = value === undefined ? -1 : positionOf(value, holding, target);
  const isNumeric = value !== undefined && typeof value !== 'string';
  const position = held >= 0 || isNumeric ? held : findName(literal, members, members);
  return position >= 0 ? written(position, holding, target) : reject('invalid-enum');
}
