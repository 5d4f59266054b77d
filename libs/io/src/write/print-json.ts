import type { FieldType, Schema } from '@fieldcast/core';
import { preciseIsoText, stringifyJson } from '@fieldcast/core/runtime';
import type { Fields } from '../read/problem';
import { caseOfRecord, extraKeysFieldOf, extraKeysIn } from '../read/variants';

type Print = (value: unknown) => string;

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;
const recordPrinters = new WeakMap<Schema, Print>();

/** Reads a field that may be absent, without finding what every object inherits, such as `constructor`. */
export const fieldGetter = (name: string): ((record: Fields) => unknown) =>
  name in {}
    ? (record) => (Object.hasOwn(record, name) ? record[name] : undefined)
    : (record) => record[name];

const printText: Print = (value) =>
  NEEDS_ESCAPE.test(value as string) ? JSON.stringify(value) : `"${value as string}"`;

/** Prints a value of the type as JSON, with int64 and decimal as bare digits. */
export function jsonPrinter(type: FieldType): Print {
  const print = printerOfValues(type);
  return (value) => (value == null ? 'null' : print(value));
}

function printerOfValues(type: FieldType): Print {
  switch (type.kind) {
    case 'string':
    case 'enum':
      return printText;
    case 'Date':
      return (value) => `"${preciseIsoText(value as Date)}"`;
    case 'record': {
      // On first use, since a type may refer to itself.
      let print: Print | undefined;
      return (value) => (print ??= recordPrinter(type.schema))(value);
    }
    case 'list': {
      const print = jsonPrinter(type.item);
      return (value) => `[${(value as unknown[]).map((item) => print(item)).join(',')}]`;
    }
    case 'dictionary': {
      const print = jsonPrinter(type.item);
      const entry = ([key, item]: [string, unknown]) => `${printText(key)}:${print(item)}`;
      return (value) =>
        `{${Object.entries(value as Fields)
          .map(entry)
          .join(',')}}`;
    }
    case 'json':
      return stringifyJson;
    default:
      return String;
  }
}

/** Prints a record with the keys of its own case, in that one's order. */
export function recordPrinter(schema: Schema): Print {
  if (!schema.variants) return fieldsPrinter(schema);
  return (record) => fieldsPrinter(caseOfRecord(schema, record as Fields))(record);
}

function fieldsPrinter(schema: Schema): Print {
  const known = recordPrinters.get(schema);
  if (known) return known;
  const extra = extraKeysFieldOf(schema);
  const printExtra = extra && jsonPrinter(extra.type);
  const members = schema.fields
    .filter((field) => field !== extra)
    .map(({ name, type }) => ({
      get: fieldGetter(name),
      firstKey: `{${JSON.stringify(name)}:`,
      key: `,${JSON.stringify(name)}:`,
      print: jsonPrinter(type),
    }));
  const print: Print = (record) => {
    let text = '';
    for (const member of members) {
      const value = member.get(record as Fields);
      if (value !== undefined) text += (text ? member.key : member.firstKey) + member.print(value);
    }
    const rest = printExtra?.(extraKeysIn(record as Fields, schema)) ?? '{}';
    if (rest === '{}') return text ? `${text}}` : rest;
    return text ? `${text},${rest.slice(1)}` : rest;
  };
  recordPrinters.set(schema, print);
  return print;
}
