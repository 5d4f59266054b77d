import type { Field, FieldType, Schema } from '@fieldcast/core';
import { readTags, type Tag } from './tags';

export type Vocabulary = Readonly<Record<string, string>>;

/** A field that knows the words of the team whose model it is in. */
export type SpokenField = Field & { readonly vocabulary?: Vocabulary };

const copies = new WeakMap<Vocabulary, Map<Schema, Schema>>();

/** A copy of the type, and of all that it leads to, whose fields carry the vocabulary. */
export function speaking(schema: Schema, vocabulary: Vocabulary | undefined): Schema {
  if (!vocabulary) return schema;
  const known = copies.get(vocabulary) ?? new Map<Schema, Schema>();
  copies.set(vocabulary, known);
  if (known.has(schema)) return known.get(schema)!;
  const copy = { ...schema };
  known.set(schema, copy).set(copy, copy);
  const spoken = (inner: Schema) => speaking(inner, vocabulary);
  const within = (type: FieldType): FieldType =>
    'item' in type
      ? { ...type, item: within(type.item) }
      : type.kind === 'record'
        ? { ...type, schema: spoken(type.schema) }
        : type;
  copy.fields = schema.fields.map((field): SpokenField => ({
    ...field,
    type: within(field.type),
    vocabulary,
  }));
  const { variants } = schema;
  if (variants) {
    const cases = new Map([...variants.cases].map(([value, type]) => [value, spoken(type)]));
    copy.variants = { by: variants.by, cases, fallback: variants.fallback && spoken(variants.fallback) };
  }
  return copy;
}

/** The texts that an entry's wildcards stand for, if it spells the text. */
function wildcardsIn(entry: string, text: string): string[] | undefined {
  const star = entry.indexOf('*');
  if (star < 0) return entry === text ? [] : undefined;
  if (!text.startsWith(entry.slice(0, star))) return undefined;
  for (let end = star + 1; end <= text.length; end++) {
    const rest = wildcardsIn(entry.slice(star + 1), text.slice(end));
    if (rest) return [text.slice(star, end), ...rest];
  }
  return undefined;
}

function meaningOf(text: string, field: SpokenField): Tag[] | undefined {
  const precedence = (entry: string) => (entry.includes('*') ? entry.length : Infinity);
  const entries = Object.entries(field.vocabulary ?? {}).sort(
    ([a], [b]) => precedence(b) - precedence(a) || (a < b ? -1 : 1),
  );
  for (const [entry, meaning] of entries) {
    const parts = wildcardsIn(entry, text);
    const filled = parts && meaning.split('*').reduce((sum, piece, at) => sum + parts[at - 1]! + piece);
    const tags = filled === '' ? [] : filled && readTags(filled.split('_'), 0, field);
    if (tags) return tags;
  }
  return undefined;
}

/** Reads all the words as the team's own, or as tags. `isOwn` says whether they start with the team's. */
export function readWords(
  words: readonly string[],
  field: SpokenField,
): { tags: Tag[]; isOwn: boolean } | undefined {
  if (!field.vocabulary || words.length === 0) {
    const tags = readTags(words, 0, field);
    return tags && { tags, isOwn: false };
  }
  for (const isOwn of [true, false]) {
    for (let end = 1; end <= words.length; end++) {
      const head = words.slice(0, end);
      const first = isOwn ? meaningOf(head.join('_'), field) : readTags(head, 0, field);
      const rest = first && readWords(words.slice(end), field);
      if (rest) return { tags: [...first, ...rest.tags], isOwn };
    }
  }
  return undefined;
}
