import type { Field, FieldType, Schema } from '@fieldcast/core';
import type { BinaryOutput } from '@fieldcast/io/format';
import type { SchemaElement } from 'hyparquet';
import { LeafWriter, type Place } from './leaf-writer';
import { type FieldContext, type Scalar, scalarOf, textScalar } from './scalars';

type Fields = Readonly<Record<string, unknown>>;

/** A part of a record: a value, a struct, a list or a map, which is split over the stored columns below it. */
export interface Part {
  readonly leaves: readonly LeafWriter[];
  /** Checks and converts a value. Nothing is stored yet, so that a refused record leaves no trace. */
  readonly prepare: (value: never) => unknown;
  /** Stores what `prepare` gave. `repetition` says which list it continues, or 0 for a new row. */
  readonly store: (prepared: never, repetition: number) => void;
  /** Itself and what it holds, depth first. Final after the last row. */
  elements(): SchemaElement[];
}

const nameOf = ({ path }: Place) => path.at(-1) ?? 'schema';

const step = (
  { path, definition, repetition }: Place,
  name: string,
  isOptional = false,
  isRepeated = false,
) => ({
  path: [...path, name],
  definition: definition + Number(isOptional || isRepeated),
  repetition: repetition + Number(isRepeated),
});

/** Lays out the type of the records. `weight` follows the size of what is stored. */
export function recordPart(output: BinaryOutput, weight: { total: number }): Part {
  const within = new Set<Schema>();

  function fieldsPart(owner: Schema, place: Place, prefix: string): Part {
    within.add(owner);
    const members = owner.fields.map((field) => {
      const name = (place.path.length === 0 ? field.column : undefined) ?? field.name;
      const mayBeNull = output.isNullable(owner, field.name);
      const context = { output, owner, field, label: prefix + field.name };
      return { get: getterOf(owner, field), part: partOf(field.type, name, place, context, mayBeNull) };
    });
    within.delete(owner);
    return structPart(members, place);
  }

  function partOf(
    type: FieldType,
    name: string,
    outer: Place,
    context: FieldContext,
    mayBeNull = false,
  ): Part {
    const isOptional = type.nullable || mayBeNull;
    const content = contentOf(type, step(outer, name, isOptional), context);
    return isOptional ? optionalPart(content, outer.definition) : requiredPart(content, context);
  }

  function contentOf(type: FieldType, place: Place, context: FieldContext): Part {
    // A schema can have neither a cycle nor an empty group, so such types are JSON.
    if (type.kind === 'record' && type.schema.fields.length > 0 && !within.has(type.schema))
      return fieldsPart(type.schema, place, `${context.label}.`);
    if (type.kind === 'list') {
      const items = step(place, 'list', false, true);
      const element = partOf(type.item, 'element', items, context);
      const wrapper: SchemaElement = { name: 'list', num_children: 1 };
      const item = { ...element, elements: () => [wrapper, ...element.elements()] };
      return repeatedPart('LIST', item, place, (list: readonly unknown[]) => list);
    }
    if (type.kind === 'dictionary') {
      const entries = step(place, 'key_value', false, true);
      const key = requiredPart(leafPart(textScalar(context), step(entries, 'key')), context);
      const members = [key, partOf(type.item, 'value', entries, context)].map((part, at) => ({
        part,
        get: (entry: readonly unknown[]) => entry[at],
      }));
      return repeatedPart('MAP', structPart(members, entries), place, Object.entries);
    }
    return leafPart(scalarOf(type, context), place);
  }

  function leafPart({ typing, prepare }: Scalar, place: Place): Part {
    const leaf = new LeafWriter(place, typing, weight);
    return {
      leaves: [leaf],
      prepare,
      store: (value, repetition) => leaf.addValue(value, repetition),
      elements: () => [{ name: nameOf(place), ...leaf.type.element }],
    };
  }

  return fieldsPart(output.schema, { path: [], definition: 0, repetition: 0 }, '');
}

function getterOf({ fields }: Schema, { name, extraKeys, absentAs }: Field): (record: Fields) => unknown {
  if (extraKeys) {
    const declared = new Set(fields.filter((field) => !field.extraKeys).map((field) => field.name));
    return (record) => Object.fromEntries(Object.entries(record).filter(([key]) => !declared.has(key)));
  }
  // Every object inherits a `constructor`.
  if (name in {}) return (record) => (Object.hasOwn(record, name) ? record[name] : absentAs);
  return (record) => (record[name] === undefined ? absentAs : record[name]);
}

function withRepetition(part: Part, repetition_type: SchemaElement['repetition_type']): Part['elements'] {
  return () => part.elements().map((element, at) => (at === 0 ? { ...element, repetition_type } : element));
}

function optionalPart(content: Part, outerDefinition: number): Part {
  const { leaves, prepare, store } = content;
  return {
    leaves,
    prepare: (value) => (value == null ? null : prepare(value)),
    store(prepared, repetition) {
      if (prepared !== null) return store(prepared, repetition);
      for (const leaf of leaves) leaf.addEmpty(outerDefinition, repetition);
    },
    elements: withRepetition(content, 'OPTIONAL'),
  };
}

function requiredPart(content: Part, { output, label }: FieldContext): Part {
  const { prepare } = content;
  const reason = 'it is null, and its Parquet column is required. Declare the field nullable.';
  return {
    ...content,
    prepare: (value) =>
      value == null ? output.refuse({ code: 'unwritable', field: label, reason }) : prepare(value),
    elements: withRepetition(content, 'REQUIRED'),
  };
}

function structPart(members: readonly { part: Part; get: (holder: never) => unknown }[], place: Place): Part {
  const stores = members.map(({ part }) => part.store);
  return {
    leaves: members.flatMap(({ part }) => part.leaves),
    prepare: (holder) => members.map(({ part, get }) => part.prepare(get(holder) as never)),
    store(values: readonly never[], repetition) {
      for (let at = 0; at < stores.length; at++) stores[at]?.(values[at] as never, repetition);
    },
    elements: () => [
      { name: nameOf(place), num_children: members.length },
      ...members.flatMap(({ part }) => part.elements()),
    ],
  };
}

function repeatedPart(
  type: 'LIST' | 'MAP',
  item: Part,
  place: Place,
  itemsOf: (value: never) => readonly unknown[],
): Part {
  const group = { name: nameOf(place), num_children: 1, converted_type: type, logical_type: { type } };
  return {
    leaves: item.leaves,
    prepare: (value) => itemsOf(value).map((each) => item.prepare(each as never)),
    store(items: readonly never[], repetition) {
      if (items.length === 0) for (const leaf of item.leaves) leaf.addEmpty(place.definition, repetition);
      items.forEach((each, at) => item.store(each, at === 0 ? repetition : place.repetition + 1));
    },
    elements: () => [group, ...withRepetition(item, 'REPEATED')()],
  };
}
