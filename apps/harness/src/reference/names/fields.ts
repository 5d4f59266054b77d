import type { Field, FieldType, Schema } from '@fieldcast/core';
import type { Slot, Tags } from './slot';
import type { Tag } from './tags';
import { readWords } from './vocabulary';

export interface NamedField extends Slot {
  readonly id: string;
  /** The id without case and word breaks. */
  readonly key: string;
  /** The key with the first tag's word counted in; the key itself where the name has no tags. */
  readonly longKey: string;
  /** What is wrong with its tags. It only matters to a pair that uses the field. */
  readonly problem: string | undefined;
}

const FIELD_LEVEL_TAGS = ['nullable', 'notNullable', 'default'];

export const keyOf = (text: string): string => text.replace(/[_\- ]/g, '').toLowerCase();

/** `user_default_language` is ordinary snake_case. */
function isOrdinaryWords(tags: readonly Tag[]): boolean {
  const [word, argument] = tags[0]!;
  if (tags.length > 1 || word !== 'default') return false;
  return /^\p{Ll}/u.test(argument) && !/^(true|false|empty|minus\d+(p\d+)?)$/.test(argument);
}

function splitName(field: Field): [id: string, tags: Tag[]] {
  const words = field.plain ? [] : field.name.split('_');
  for (let start = 1; start < words.length; start++) {
    const read = readWords(words.slice(start), field);
    if (read && (read.isOwn || !isOrdinaryWords(read.tags)))
      return [words.slice(0, start).join('_'), read.tags];
  }
  return [field.name, []];
}

function problemIn(tags: Tags, inName: readonly Tag[], beside: readonly Tag[] | undefined) {
  if (!beside) return 'has unknown tags';
  if ([inName, beside].some((list) => new Map(list).size < list.length)) return 'has the same tag twice';
  return tags.has('nullable') && tags.has('notNullable') ? 'is both nullable and not' : undefined;
}

function nameField(field: Field, id: string, inName: readonly Tag[]): NamedField {
  const beside = field.tags === '' ? [] : readWords(field.tags.split('_'), field)?.tags;
  const tags = new Map(beside?.length ? [...inName, ...beside] : inName);
  const nullable = tags.has('nullable') || (field.type.nullable && !tags.has('notNullable'));
  const key = keyOf(id);
  const longKey = key + keyOf(field.name.slice(id.length + 1).split('_')[0]!);
  return {
    field,
    type: field.type,
    tags,
    nullable,
    id,
    key,
    longKey,
    problem: problemIn(tags, inName, beside),
  };
}

export const readField = (field: Field): NamedField => nameField(field, ...splitName(field));
export const readFields = (schema: Schema): NamedField[] => schema.fields.map(readField);

const isPlain = ({ id, field }: NamedField) => id === field.name;

/** Takes back the tags of names that as a whole match a plain name on the other side. */
export function facing(fields: readonly NamedField[], others: readonly NamedField[]): NamedField[] {
  const plainKeys = new Set(others.filter(isPlain).map((other) => other.key));
  return fields.map((named) =>
    !isPlain(named) && plainKeys.has(keyOf(named.field.name))
      ? readField({ ...named.field, plain: true })
      : named,
  );
}

export function itemsOf(slot: Slot, type: FieldType): Slot {
  const tags = new Map([...slot.tags].filter(([word]) => !FIELD_LEVEL_TAGS.includes(word)));
  return { ...slot, type, tags, nullable: type.nullable };
}
