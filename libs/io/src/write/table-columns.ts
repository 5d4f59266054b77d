import type { FieldType, Schema } from '@fieldcast/core';
import { quote, UsageError } from '@fieldcast/project';
import { preciseIsoText } from '@fieldcast/core/runtime';
import type { Fields } from '../read/problem';
import { fieldGetter, jsonPrinter } from './print-json';

/** One column of a type that is written as a table. */
export interface OutputColumn {
  /** Dotted for a field of a nested record: `customer.name`. */
  readonly header: string;
  readonly kind: FieldType['kind'];
  /** The column's value in a record: null or undefined if it has none. */
  get(record: Fields): unknown;
  /** The text of a value that is not null. */
  print(value: unknown): string;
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
  return type.kind === 'record' || type.kind === 'list' || type.kind === 'dictionary'
    ? jsonPrinter(type)
    : String;
}

function flatten(schema: Schema): OutputColumn[] {
  return schema.fields.flatMap(({ name, type }): OutputColumn[] => {
    const get = fieldGetter(name);
    if (type.kind !== 'record' || isOneColumn(type.schema)) {
      return [{ header: name, kind: type.kind, get, print: printerOf(type) }];
    }
    return flatten(type.schema).map((inner) => ({
      ...inner,
      header: `${name}.${inner.header}`,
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
