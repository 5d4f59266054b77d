import type { Field, FieldType, Schema } from '@fieldcast/core';
import { preciseIsoText } from '@fieldcast/core/runtime';
import { quote, UsageError } from '@fieldcast/project';
import { printJsonCell } from '../formats/json-cells';
import type { Fields } from '../read/problem';
import { caseOfRecord, extraKeysIn } from '../read/variants';
import { fieldGetter, jsonPrinter } from './print-json';

/** One column of a type that is written as a table. */
export interface OutputColumn {
  /** Dotted for a field of a nested record: `customer.name`. */
  readonly header: string;
  readonly kind: FieldType['kind'];
  /** The column's value in a record: null or undefined if it has none. */
  readonly get: (record: Fields) => unknown;
  /** The text of a value that is not null. */
  readonly print: (value: unknown) => string;
}

function holdsItself(schema: Schema): boolean {
  const reached = new Set<Schema>();
  const visit = ({ fields }: Schema): boolean =>
    fields.some(({ type }) => {
      if (type.kind !== 'record' || reached.has(type.schema)) return false;
      reached.add(type.schema);
      return type.schema === schema || visit(type.schema);
    });
  return visit(schema);
}

/** Whether a nested record is JSON in one cell, and has no columns of its own. */
export const isOneColumn = (schema: Schema): boolean => schema.fields.length === 0 || holdsItself(schema);

function printerOf(type: FieldType): (value: unknown) => string {
  if (type.kind === 'Date') return (value) => preciseIsoText(value as Date);
  if (type.kind === 'json') return printJsonCell;
  return type.kind === 'record' || 'item' in type ? jsonPrinter(type) : String;
}

/** A field's value in a record, where nothing can be absent or undeclared: in a table's cell. */
export function cellGetter(
  schema: Schema,
  { name, type, absentAs, extraKeys }: Field,
): (record: Fields) => unknown {
  if (extraKeys) {
    return (record) => {
      const extra = extraKeysIn(record, caseOfRecord(schema, record));
      return Object.keys(extra).length > 0 ? extra : null;
    };
  }
  const get = fieldGetter(name);
  // A case that lacks the field does not give it a default.
  const isIn = (record: Fields) => caseOfRecord(schema, record).fields.some((field) => field.name === name);
  if (absentAs === undefined) return get;
  const absent =
    type.kind === 'Date' ? new Date(absentAs as string) : type.kind === 'int64' ? BigInt(absentAs) : absentAs;
  return (record) => (get(record) === undefined && isIn(record) ? absent : get(record));
}

/** A field's type in one record. Variants may give one name several types, for which their union has `json`. */
export const typeIn = (schema: Schema, { name, type }: Field, record: Fields): FieldType =>
  (type.kind === 'json' && caseOfRecord(schema, record).fields.find((field) => field.name === name)?.type) ||
  type;

function flatten(schema: Schema): OutputColumn[] {
  return schema.fields.flatMap((field): OutputColumn[] => {
    const { type, column: header = field.name } = field;
    const get = cellGetter(schema, field);
    if (type.kind === 'json' && schema.variants) {
      const text = (record: Fields) =>
        get(record) == null ? null : printerOf(typeIn(schema, field, record))(get(record));
      return [{ header, kind: 'string', get: text, print: String }];
    }
    if (type.kind !== 'record' || isOneColumn(type.schema)) {
      return [{ header, kind: type.kind, get, print: printerOf(type) }];
    }
    return flatten(type.schema).map((inner) => ({
      ...inner,
      header: `${header}.${inner.header}`,
      get: (record) => (get(record) == null ? null : inner.get(get(record) as Fields)),
    }));
  });
}

/** Nested records become dotted columns. Lists, dictionaries and recursive types are JSON in one cell. */
export function outputColumns(schema: Schema): OutputColumn[] {
  const columns = flatten(schema);
  const headers = new Set<string>();
  const repeated = columns.find(({ header }) => headers.size === headers.add(header).size);
  if (repeated) {
    throw new UsageError(
      `Two fields of ${schema.name} would share the column ${quote(repeated.header)}. Rename one, or write JSON.`,
    );
  }
  return columns;
}
