// The fields of a type at any depth, and their values in canonical rows.
import { showValue, type Value } from '@fieldcast/compare/learning';
import { type FieldType, JsonText, type Mapper, type Schema } from '@fieldcast/core';
import { type DescribedField, describeFields } from '@fieldcast/core/inspect';
import { parseScalar } from '@fieldcast/core/internal';
import { preciseDate } from '@fieldcast/core/runtime';
import type { Cell } from '../search/task';

export type Fields = Record<string, unknown>;

/** A field that is no nested record itself. */
export interface Leaf {
  /** The names on the way to it, and the same with dots between. */
  readonly steps: readonly string[];
  readonly path: string;
  /** The path by ids, which overrides may use too. */
  readonly idPath: string;
  /** Where it is in a canonical row. */
  readonly positions: readonly number[];
  readonly type: FieldType;
  readonly described: DescribedField;
}

/** A record as a canonical row holds it. */
export type Row = readonly Value[];

export function leavesOf(
  mapper: Mapper,
  schema: Schema,
  above?: Leaf,
  open: readonly Schema[] = [schema],
): Leaf[] {
  return describeFields(mapper, schema).flatMap((described, position) => {
    const { name, type } = described.field;
    const steps = [...(above?.steps ?? []), name];
    const idPath = above ? `${above.idPath}.${described.id}` : described.id;
    const leaf = {
      steps,
      path: steps.join('.'),
      idPath,
      positions: [...(above?.positions ?? []), position],
      type,
      described,
    };
    const isOpened = type.kind === 'record' && !open.includes(type.schema) && !type.schema.variants;
    return isOpened ? leavesOf(mapper, type.schema, leaf, [...open, type.schema]) : leaf;
  });
}

export const valueAt = (row: Row, { positions }: Leaf): Value =>
  positions.reduce(
    (holder: Value, at) => (Array.isArray(holder) ? (holder[at] ?? null) : null),
    row as Value,
  );

/** Undefined for a record that is not there. */
export const cellAt = (row: Row | undefined, leaf: Leaf): Cell =>
  row && showValue(valueAt(row, leaf), leaf.type);

/** The record as a reader gives it to the mapper. A value that does not fit stays text, which the mapper refuses. */
export function recordOf(row: Row, { fields }: Schema): Fields {
  return Object.fromEntries(fields.map(({ name, type }, at) => [name, typedValue(row[at] ?? null, type)]));
}

function typedValue(value: Value, type: FieldType): unknown {
  if (value === null) return null;
  if (Array.isArray(value)) {
    if (type.kind === 'record') return recordOf(value, type.schema);
    if (type.kind === 'list') return value.map((item) => typedValue(item, type.item));
    if (type.kind !== 'dictionary') return value;
    return Object.fromEntries(
      (value as [string, Value][]).map(([key, item]) => [key, typedValue(item, type.item)]),
    );
  }
  if (typeof value !== 'string') return value.text;
  switch (type.kind) {
    case 'boolean':
    case 'int32':
    case 'int64':
    case 'float64':
      return parseScalar(type.kind, value) ?? value;
    case 'Date':
      return preciseDate(Date.parse(value), Number((/\.\d{3}(\d+)Z/.exec(value)?.[1] ?? '').padEnd(6, '0')));
    case 'json':
      return new JsonText(value);
    default:
      return value;
  }
}
