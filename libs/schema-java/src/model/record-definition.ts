import type { FieldDefinition, VariantsDefinition } from '@fieldcast/core';
import { at, isAbstract, type JavaType } from '../parse/declarations';
import type { Layout } from '../properties/layout';
import { attempt, Unsupported } from '../resolve/unsupported';
import { NAME_THE_SERIALIZER } from '../serializer';
import { fieldsOfClass, unreadable, type Fields } from './class-fields';
import type { FieldReader } from './field-reader';
import type { Declarer, Usage } from './form';
import { mergeFields, OTHER_KEYS } from './merge-fields';
import { idsOf, typeInfoOf, type TypeInfo } from './type-info';
import { unknownClassForm, unreadAnnotations } from './unknown-effects';

/** A record type of the model, as a class is used. */
export interface RecordUse {
  readonly layout: Layout;
  readonly usage?: Usage;
  /** A field has this type, and so may hold a subclass. */
  heldByField: boolean;
}

export interface RecordDefinition {
  readonly fields: Fields;
  readonly variants?: VariantsDefinition;
  readonly warnings?: readonly (string | undefined)[];
}

/** Marks the object inside a wrapper, whose class would otherwise be wrapped again. */
const CONTENT = 'content';
const CHOOSING_TYPE = /^(?:string|int32|int64|boolean)\??$/;

export function defineRecord(use: RecordUse, reader: FieldReader, declarer: Declarer): RecordDefinition {
  const { layout, usage } = use;
  const { type, marks } = layout;
  const { serializer } = declarer;
  const fieldsOf = (each: Layout) => fieldsOfClass(each, usage?.marks, reader, declarer);
  if (layout.problem) return { fields: fieldsOf(layout) };

  function define(): RecordDefinition {
    const odd = layout.value ? '@JsonValue writes it as one value' : unknownClassForm(layout, usage?.marks);
    if (odd && serializer) throw new Unsupported(`${odd}; use it as the type of a field`);
    if (odd) return { fields: fieldsOf(layout), warnings: [`${odd}, so the declared fields are assumed`] };
    if (usage?.label.endsWith(CONTENT)) return { fields: fieldsOf(layout) };

    const info = typeInfoOf(marks, usage?.marks);
    if (info?.place === 'key') {
      const own = fieldsOf(layout);
      const twice =
        serializer &&
        !info.existing &&
        layout.properties.some(
          ({ key, marks }) =>
            key === info.key && !marks.get('JsonProperty')?.word('access')?.startsWith('WRITE'),
        );
      const warning = `Jackson writes the key "${info.key}" twice, which is a bad record; give @JsonTypeInfo include = EXISTING_PROPERTY`;
      return { ...keyed(use, info, own, declarer), warnings: twice ? [warning] : [] };
    }
    if (info?.place === 'wrapper' && (serializer || isAbstract(type))) return wrapped(use, info, declarer);
    if (info?.place === 'wrapper') {
      return {
        fields: fieldsOf(layout),
        warnings: [`@JsonTypeInfo's wrapper is neither read nor written; ${NAME_THE_SERIALIZER}`],
      };
    }
    const isOpen =
      isAbstract(type) ||
      ((use.heldByField || announcesSubtypes(type)) && declarer.subtypesOf(layout).length > 0);
    if (!isOpen) return { fields: fieldsOf(layout) };
    const shapes = concreteTypes(layout, declarer);
    if (serializer || info || type.modifiers.includes('sealed')) {
      return {
        fields:
          shapes.length > 0
            ? mergeFields(shapes.map((each) => (each.problem ? OTHER_KEYS : fieldsOf(each))))
            : new Map([...OTHER_KEYS, ...fieldsOf(layout)]),
      };
    }
    const other = shapes.find(({ properties }) => properties.length > layout.properties.length);
    return {
      fields: fieldsOf(layout),
      warnings: [
        other && `the keys of subtypes such as ${other.type.name} are left out; ${NAME_THE_SERIALIZER}`,
      ],
    };
  }

  return attempt(
    () => {
      const { fields, variants, warnings = [] } = define();
      const all = marks.has('JsonAppend') && serializer ? new Map([...OTHER_KEYS, ...fields]) : fields;
      return {
        fields: all,
        variants,
        warnings: [...warnings, layout.value ? undefined : layout.warning, ...unreadAnnotations(marks)],
      };
    },
    (problem) => ({ fields: unreadable(layout, at(type.unit, type.line, problem)) }),
  );
}

export const announcesSubtypes = ({ modifiers, annotations }: JavaType) =>
  modifiers.includes('sealed') || annotations.has('JsonTypeInfo') || annotations.has('JsonSubTypes');

const concreteTypes = (layout: Layout, declarer: Declarer) =>
  [layout, ...declarer.subtypesOf(layout)].filter(({ type }) => !isAbstract(type));

/** Each id, with the type that it stands for. */
function casesOf({ layout, usage }: RecordUse, info: TypeInfo, declarer: Declarer): Map<string, Layout> {
  const cases = new Map<string, Layout>();
  for (const each of concreteTypes(layout, declarer)) {
    for (const id of idsOf(each, layout.type, info, usage?.marks)) {
      const other = cases.get(id);
      if (other)
        throw new Unsupported(
          `${other.type.name} and ${each.type.name} have the type id "${id}"; give each its own`,
        );
      cases.set(id, each);
    }
  }
  return cases;
}

/** A type whose id is one of its keys. With subtypes, they are its variants. */
function keyed(use: RecordUse, info: TypeInfo, own: Fields, declarer: Declarer): RecordDefinition {
  const { layout, usage } = use;
  const cases = casesOf(use, info, declarer);
  const [ownId] = [...cases].find(([, each]) => each === layout) ?? [];
  const idField: FieldDefinition = ownId === undefined ? 'string' : { type: 'string', fixed: ownId };
  const needsKey =
    !own.has(info.key) &&
    (!info.existing || !declarer.serializer || isAbstract(layout.type) || cases.size > 1);
  const fields = needsKey ? new Map([[info.key, idField], ...own]) : own;
  if (cases.size === 0) return { fields: new Map([...OTHER_KEYS, ...fields]) };
  if ([...cases.values()].every((each) => each === layout)) return { fields };

  const nameOf = (each: Layout) => declarer.declareCase(each, usage);
  // Without a serializer, the data may come from one that writes no id.
  const fallback = [...cases.values()].find((each) =>
    info.defaultType ? each.type === info.defaultType : !declarer.serializer && each === layout,
  );
  const declared = fields.get(info.key)!;
  const canChoose = CHOOSING_TYPE.test(
    typeof declared === 'string' ? declared : 'type' in declared ? declared.type : '',
  );
  return {
    fields: canChoose ? fields : new Map(fields).set(info.key, 'string'),
    variants: {
      by: info.key,
      cases: Object.fromEntries([...cases].map(([id, each]) => [id, nameOf(each)])),
      ...(fallback && { fallback: nameOf(fallback) }),
    },
  };
}

/** An object whose only key is the id. */
function wrapped(use: RecordUse, info: TypeInfo, declarer: Declarer): RecordDefinition {
  const { marks = new Map(), label } = use.usage ?? {};
  const usage = { marks, label: label ? `${label}, ${CONTENT}` : CONTENT };
  const cases = [...casesOf(use, info, declarer)];
  return {
    fields: new Map(
      cases.map(([id, each]) => [
        id,
        { type: declarer.declareCase(each, usage), optional: true, plain: true },
      ]),
    ),
  };
}
