import type { ScalarKind } from '@fieldcast/core';
import { constant } from '@fieldcast/core/backend';
import { didYouMean } from '@fieldcast/core/internal';
import type { Branch, Shape } from '../lower/branches';
import { plainOf } from '../lower/plain-values';
import { FALSE, type Ir } from '../lower/steps';
import { type Exact, isExact, isNumeric, type Kind, nullOf } from '../lower/terms';
import type { Place } from '../parse/syntax';

/** A part of a formula whose types are right, and the way to lower it. */
export interface Typed extends Shape, Branch {
  readonly place: Place;
  /** A number or text, if it is written out. */
  readonly literal?: string;
  /** The names that it can have, if it is an enum. */
  readonly members?: readonly string[];
  /** What its items are, if it is a list. `kind` is then theirs too. */
  readonly items?: ScalarKind | 'record';
  /** The parts between which it chooses, if it is a choice. */
  readonly choices?: readonly Typed[];
  /** The float64 whose binary value it is, which `round` takes in its place. */
  readonly binaryOf?: Typed;
  /** The operands of an exact division, which `round` does in its own way. */
  readonly quotient?: readonly [Typed, Typed];
}

const NAMES: Record<Kind, string> = {
  integer: 'an integer',
  int64: 'an integer',
  decimal: 'a decimal',
  float64: 'a float64',
  string: 'text',
  boolean: 'true or false',
  Date: 'a date',
  null: 'null',
};

/** The kind that two numbers have in common is the later one. */
const WIDENING: readonly Kind[] = ['integer', 'int64', 'decimal', 'float64'];

export function expect(part: Typed, wanted: Kind | 'number', advice = ''): Typed {
  if (wanted === 'number' ? isNumeric(part.kind) : part.kind === wanted) return part;
  const name = wanted === 'number' ? 'a number' : NAMES[wanted];
  return part.place.refuse(`Expected ${name}, but this is ${NAMES[part.kind]}. ${advice}`.trim());
}

/** The parts as one kind. `purpose` completes "Cannot …". */
export function unify<Parts extends readonly Typed[]>(
  parts: Parts,
  purpose: string,
): { [Index in keyof Parts]: Typed } {
  let kind: Kind = 'null';
  for (const part of parts) {
    if (part.kind === 'null' || part.kind === kind) continue;
    if (kind !== 'null' && !(isNumeric(kind) && isNumeric(part.kind)))
      part.place.refuse(
        `Cannot ${purpose} ${NAMES[kind]} and ${NAMES[part.kind]}.${adviceFor([kind, part.kind])}`,
      );
    if (kind === 'null' || WIDENING.indexOf(part.kind) > WIDENING.indexOf(kind)) kind = part.kind;
  }
  return parts.map((part) => widen(part, kind)) as { [Index in keyof Parts]: Typed };
}

export function widen(part: Typed, kind: Kind): Typed {
  const { place, nullable, literal } = part;
  if (part.kind === kind) return part;
  if (part.kind === 'null') return { kind, place, nullable, isSimple: true, lower: () => nullOf(kind) };
  if (isExact(kind)) return { ...part, kind };
  if (literal !== undefined) {
    if (!Number.isFinite(Number(literal))) place.refuse('This number is too large for a float64.');
    const value = constant(Number(literal) + 0, 'float');
    return { kind, place, nullable, isSimple: true, lower: () => ({ isNull: FALSE, value }) };
  }
  const lower = (ir: Ir) => {
    const number = part.lower(ir);
    return { isNull: number.isNull, value: plainOf(ir, number, 'float64') };
  };
  return { kind, place, nullable, isSimple: false, lower };
}

export function exactOf(ir: Ir, part: Typed): Exact {
  return part.lower(ir) as Exact;
}

export function anyNullable(parts: readonly Typed[]): boolean {
  return parts.some(({ nullable }) => nullable);
}

export function allSimple(parts: readonly Typed[]): boolean {
  return parts.every(({ isSimple }) => isSimple);
}

/** Refuses a name, written out in the part or in one of its choices, that is no member of the enum. */
export function checkMembers(
  part: Typed,
  members: readonly string[],
  isMember = (name: string) => members.includes(name),
): void {
  part.choices?.forEach((choice) => checkMembers(choice, members, isMember));
  if (part.kind !== 'string' || part.literal === undefined || isMember(part.literal)) return;
  const hint = didYouMean(part.literal, members) || ` Its members are ${members.join(', ')}.`;
  part.place.refuse(`The enum has no member ${JSON.stringify(part.literal)}.${hint}`);
}

function adviceFor(kinds: readonly Kind[]): string {
  if (!kinds.includes('string')) return '';
  if (kinds.includes('Date')) return " Write a date as date('2024-03-15').";
  return kinds.some(isNumeric) ? ' Convert one with text() or decimal().' : '';
}
