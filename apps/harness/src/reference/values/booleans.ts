import { refuse, reject } from '../errors';
import type { Slot } from '../names/slot';
import { readLiteral } from './literals';
import { convertPlainly, canCount, isInteger, type Scalar } from './scalars';

/** What the field holds for true and for false, if its tag says. */
function wordsOf({ tags, type }: Slot): (Scalar | undefined)[] | undefined {
  return tags
    .get('asBoolean')
    ?.split('_')
    .map((word) => readLiteral(word, type.kind));
}

const loosely = (value: Scalar | undefined) => String(value).trim().toLowerCase();

export const holdsBlankBoolean = (slot: Slot): boolean => wordsOf(slot)?.includes('') ?? false;

export function checkBooleanSlot(slot: Slot): void {
  const [{ kind }, words] = [slot.type, wordsOf(slot)];
  const fits = kind === 'string' || (words ? isInteger(kind) : kind === 'boolean' || canCount(kind));
  if (!fits || words?.includes(undefined)) refuse(`${slot.field.name} cannot hold such a boolean`);
  if (words && loosely(words[0]) === loosely(words[1])) refuse(`${slot.field.name} has one word twice`);
}

export function convertBoolean(value: Scalar, source: Slot, target: Slot): Scalar {
  const position = wordsOf(source)?.map(loosely).indexOf(loosely(value));
  if (position === -1) reject('invalid-boolean');
  const flag = position === undefined ? convertPlainly(value, source.type.kind, 'boolean') : position === 0;
  return wordsOf(target)?.[flag ? 0 : 1] ?? convertPlainly(flag, 'boolean', target.type.kind);
}

/** A literal of a tag: one of the field's words, `true` or `false`. */
export function booleanLiteral(literal: string, slot: Slot): Scalar {
  const words = wordsOf(slot)!;
  const own = words.map(loosely).indexOf(loosely(readLiteral(literal, 'string')));
  return words[own >= 0 ? own : ['true', 'false'].indexOf(literal)] ?? reject('invalid-boolean');
}
