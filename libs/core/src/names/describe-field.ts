import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { elementOf } from '../schema/type-expression';
import type { Field, Schema } from '../schema/types';
import type { Meaning, Meanings } from './meaning';
import { normaliseId } from './normalise-id';
import type { NameParser } from './parse-name';

/** A field as the installed rules read it. */
export interface DescribedField extends Meaning {
  /** The name of the type that has the field. */
  readonly owner: string;
  readonly schema: Schema;
  readonly field: Field;
  readonly id: string;
  /** The normalised id, and then the same with the first tag's word counted in, if the name has tags. */
  readonly keys: readonly [string, string?];
  /** Why the field cannot be used. It is reported only by pairs that use it. */
  readonly problem?: Diagnostic;
}

export function describeField(
  schema: Schema,
  field: Field,
  parser: NameParser,
  meanings: Meanings,
): DescribedField {
  const { id, tags: nameTags } = parser.parse(field);
  const [owner, key, tail] = [schema.name, normaliseId(id), field.name.slice(id.length)];
  const keys: DescribedField['keys'] = tail === '' ? [key] : [key, key + normaliseId(tail.split('_', 2)[1]!)];

  const element = elementOf(field.type);
  const isUnsupported = element.kind === 'unsupported';
  const meaning = isUnsupported ? element.reason : meanings.of(field, nameTags, tail);
  if (typeof meaning !== 'string') {
    const { tags, nullable, traits, rules, form } = meaning;
    return { owner, schema, field, id, keys, tags, nullable, traits, rules, form };
  }
  const problem = diagnostic(
    isUnsupported ? 'unsupported-type' : 'invalid-tag',
    { type: owner, field: field.name },
    meaning,
  );
  return {
    owner,
    schema,
    field,
    id,
    keys,
    tags: nameTags,
    nullable: field.type.nullable,
    traits: {},
    rules: [],
    problem,
  };
}

/** Where a diagnostic about this field belongs. */
export function placeOf({ owner, field }: DescribedField): { type: string; field: string } {
  return { type: owner, field: field.name };
}

/** The keys that are not a type's extra keys. */
export function declaredKeysOf({ fields }: Schema): string[] {
  return fields.flatMap(({ name, aliases = [], extraKeys }) => (extraKeys ? [] : [name, ...aliases]));
}
