import type { FieldDefinition } from '@fieldcast/core';
import { isAbstract, type JavaType } from '../parse/declarations';
import type { Layout } from '../properties/layout';
import { NO_MARKS } from '../resolve/marks';
import { Unsupported } from '../resolve/unsupported';
import { NAME_THE_SERIALIZER } from '../serializer';
import type { Fields, RecordDefinition } from './class-fields';
import type { Declarer, Usage } from './form';
import { mergeFields, OTHER_KEYS } from './merge-fields';
import { idsOf, type TypeInfo } from './type-info';

/** A type whose data may be that of its subtypes. */
export interface Family {
  readonly layout: Layout;
  readonly usage: Usage | undefined;
  readonly declarer: Declarer;
  readonly fieldsOf: (layout: Layout) => Fields;
}

const CHOOSING_TYPE = /^(?:string|int32|int64|boolean)\??$/;

export const announcesSubtypes = ({ modifiers, annotations }: JavaType) =>
  modifiers.includes('sealed') || annotations.has('JsonTypeInfo') || annotations.has('JsonSubTypes');

/** The id is one of its keys, which makes the subtypes its variants. */
export function keyed(family: Family, info: TypeInfo): RecordDefinition {
  const { layout, usage, declarer } = family;
  const { serializer } = declarer;
  const cases = casesOf(family, info);
  const own = family.fieldsOf(layout);
  const [ownId] = [...cases].find(([, each]) => each === layout) ?? [];
  const idField: FieldDefinition = ownId === undefined ? 'string' : { type: 'string', fixed: ownId };
  const needsKey =
    !own.has(info.key) && (!info.existing || !serializer || ownId === undefined || cases.size > 1);
  const fields = needsKey ? new Map([[info.key, idField], ...own]) : own;
  const warning =
    serializer && !info.existing && layout.properties.some(({ key }) => key === info.key)
      ? `Jackson may write the key "${info.key}" twice, which is a bad record; give @JsonTypeInfo include = EXISTING_PROPERTY`
      : undefined;
  if (cases.size === 0) return { fields: new Map([...fields, ...OTHER_KEYS]), warning };
  if ([...cases.values()].every((each) => each === layout)) return { fields, warning };

  const nameOf = (each: Layout) => declarer.declareCase(each, usage);
  // Without a serializer, the data may come from one that writes no id.
  const fallback = [...cases.values()].find((each) =>
    info.defaultType ? each.type === info.defaultType : !serializer && each === layout,
  );
  return {
    fields: canChoose(fields.get(info.key)!) ? fields : new Map(fields).set(info.key, 'string'),
    variants: {
      by: info.key,
      cases: Object.fromEntries([...cases].map(([id, each]) => [id, nameOf(each)])),
      ...(fallback && { fallback: nameOf(fallback) }),
    },
    warning,
  };
}

const canChoose = (field: FieldDefinition) =>
  typeof field === 'string' ? CHOOSING_TYPE.test(field) : 'type' in field && CHOOSING_TYPE.test(field.type);

/** The id is the only key of an object around the value. */
export function wrapped(family: Family, info: TypeInfo): Fields {
  const { usage, declarer } = family;
  const inside = {
    marks: usage?.marks ?? NO_MARKS,
    label: `${usage ? `${usage.label}, ` : ''}content`,
    insideWrapper: true,
  };
  return new Map(
    [...casesOf(family, info)].map(([id, each]) => [
      id,
      { type: declarer.declareCase(each, inside), optional: true, plain: true },
    ]),
  );
}

/** No key of its own tells which subtype a value has. */
export function unkeyed(family: Family, info: TypeInfo | undefined): RecordDefinition {
  const { layout, declarer, fieldsOf } = family;
  const classes = concreteTypes(family);
  if (declarer.serializer || info || layout.type.modifiers.includes('sealed')) {
    if (classes.length === 0) return { fields: new Map([...fieldsOf(layout), ...OTHER_KEYS]) };
    return { fields: mergeFields(classes.map((each) => (each.problem ? OTHER_KEYS : fieldsOf(each)))) };
  }
  const larger = classes.find(({ properties }) => properties.length > layout.properties.length);
  return {
    fields: fieldsOf(layout),
    warning:
      larger && `the keys of subtypes such as ${larger.type.name} are left out; ${NAME_THE_SERIALIZER}`,
  };
}

const concreteTypes = ({ layout, declarer }: Family) =>
  [layout, ...declarer.subtypesOf(layout)].filter(({ type }) => !isAbstract(type));

/** Each id, with the type that it stands for. */
function casesOf(family: Family, info: TypeInfo): Map<string, Layout> {
  const cases = new Map<string, Layout>();
  for (const each of concreteTypes(family)) {
    for (const id of idsOf(each, family.layout.type, info, family.usage?.marks)) {
      const other = cases.get(id)?.type.name;
      if (other)
        throw new Unsupported(`${other} and ${each.type.name} have the type id "${id}"; give each its own`);
      cases.set(id, each);
    }
  }
  return cases;
}
