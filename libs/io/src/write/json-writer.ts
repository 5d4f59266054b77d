import type { FieldType, Schema } from '@fieldcast/core';
import type { Fields } from '../read/record-reader';
import { fieldGetter, type RecordWriter } from './record-writer';

type Print = (value: unknown) => string;

// eslint-disable-next-line no-control-regex
const NEEDS_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;
const recordPrinters = new WeakMap<Schema, Print>();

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
      return (value) => `"${(value as Date).toISOString()}"`;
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
    default:
      return String;
  }
}

function recordPrinter(schema: Schema): Print {
  const known = recordPrinters.get(schema);
  if (known) return known;
  const members = schema.fields.map(({ name, type }) => ({
    get: fieldGetter(name),
    firstKey: `{${JSON.stringify(name)}:`,
    key: `,${JSON.stringify(name)}:`,
    print: jsonPrinter(type),
  }));
  const print: Print = (record) => {
    let text = '';
    for (const member of members) {
      const value = member.get(record as Fields);
      // A variant's result lacks the keys of the other variants.
      if (value !== undefined) text += (text ? member.key : member.firstKey) + member.print(value);
    }
    return text ? `${text}}` : '{}';
  };
  recordPrinters.set(schema, print);
  return print;
}

/** In an array each record brings the comma before it; the sink turns the first one into `[`. */
export function jsonWriter(schema: Schema, format: 'json' | 'ndjson'): RecordWriter {
  const print = recordPrinter(schema);
  return { write: format === 'json' ? (record) => `,\n${print(record)}` : (record) => `${print(record)}\n` };
}
