import type { FieldType, Schema } from '@fieldcast/core';
import { describeFields } from '@fieldcast/core/inspect';
import { mapperFor, type Subject } from '../back-ends/subject';

function collect(type: FieldType, found: Set<Schema>): Set<Schema> {
  if ('item' in type) return collect(type.item, found);
  if (type.kind !== 'record' || found.has(type.schema)) return found;
  found.add(type.schema);
  for (const field of type.schema.fields) collect(field.type, found);
  return found;
}

/** Every field of the pair and of the types in it, as the subject's rules read them. */
export function fieldsOf(subject: Subject) {
  const schemas = new Set<Schema>();
  for (const schema of [subject.from, subject.to])
    collect({ kind: 'record', schema, nullable: false }, schemas);
  const mapper = mapperFor(subject);
  return [...schemas].flatMap((schema) => describeFields(mapper, schema));
}
