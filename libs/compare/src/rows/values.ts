import { type FieldType, JsonText, type Schema } from '@fieldcast/core';
import { jsonAsText, openJson, preciseIsoText, stringifyJson } from '@fieldcast/core/runtime';
import { cellGetter, typeIn } from '@fieldcast/io/records';
import { encodeCell, isUnfit, type Unfit, type Value } from './cells';

export type Fields = Record<string, unknown>;

/** Put into a legacy record in place of a value that does not fit. */
export class UnfitValue implements Unfit {
  constructor(
    readonly text: string,
    readonly reason: string,
  ) {}
}

type Reader = (record: Fields) => Value;

const readers = new WeakMap<Schema, Reader[]>();

/** For each field, its canonical value in a record: as a table would have it, so that formats agree. */
function readersOf(schema: Schema): Reader[] {
  let known = readers.get(schema);
  if (known) return known;
  known = schema.fields.map((field): Reader => {
    const get = cellGetter(schema, field);
    if (field.type.kind !== 'json') return (record) => canonical(get(record), field.type);
    return (record) => {
      const type = typeIn(schema, field, record);
      const value = canonical(get(record), type);
      return type.kind === 'json' || value === null || isUnfit(value) ? value : asJson(value, type);
    };
  });
  readers.set(schema, known);
  return known;
}

/** JSON with its keys in order, and all its digits. */
function sortedJson(value: unknown): string {
  const opened = openJson(value);
  if (Array.isArray(opened)) return `[${opened.map(sortedJson).join()}]`;
  if (typeof opened !== 'object' || opened === null || opened instanceof JsonText)
    return stringifyJson(opened);
  const entries = Object.entries(opened).sort(([one], [other]) => (one < other ? -1 : 1));
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${sortedJson(item)}`).join()}}`;
}

export function canonical(value: unknown, type: FieldType): Value {
  if (value == null) return null;
  if (value instanceof UnfitValue) return value;
  if (type.kind === 'json') return sortedJson(value);
  if (typeof value !== 'object') return (value as string | number | bigint | boolean).toString();
  // A lenient field's value, in another form than its type's.
  if (value instanceof JsonText) return jsonAsText(value) ?? null;
  switch (type.kind) {
    case 'record':
      return readersOf(type.schema).map((read) => read(value as Fields));
    case 'list':
      return (value as unknown[]).map((item) => canonical(item, type.item));
    case 'dictionary':
      return Object.keys(value)
        .sort()
        .map((key) => [key, canonical((value as Fields)[key], type.item)]);
    default:
      return preciseIsoText(value as Date);
  }
}

export function encodeRecord(record: Fields, schema: Schema): string {
  let row = '';
  let separator = '';
  for (const read of readersOf(schema)) {
    row += separator + encodeCell(read(record));
    separator = '\t';
  }
  return `${row}\n`;
}

function asJson(value: Value, type: FieldType): string {
  if (value === null) return 'null';
  if (isUnfit(value)) return JSON.stringify(value.text);
  if (typeof value === 'string')
    return ['string', 'enum', 'Date'].includes(type.kind) ? JSON.stringify(value) : value;
  if (type.kind === 'record') return showRecord(value, type.schema);
  const { item } = type as FieldType & { kind: 'list' | 'dictionary' };
  if (type.kind === 'list') return `[${value.map((entry) => asJson(entry, item)).join(', ')}]`;
  const entries = (value as [string, Value][]).map(
    ([key, entry]) => `${JSON.stringify(key)}: ${asJson(entry, item)}`,
  );
  return `{${entries.join(', ')}}`;
}

/** Without the fields that `settings` marks as skipped. */
export function showRecord(
  values: Value[],
  { fields }: Schema,
  settings: readonly { isSkipped: boolean }[] = [],
): string {
  const members = fields.map(
    ({ name, type }, at) => `${JSON.stringify(name)}: ${asJson(values[at] ?? null, type)}`,
  );
  return `{${members.filter((_, at) => !settings[at]?.isSkipped).join(', ')}}`;
}

/** A value for a report: a scalar as it is, a structure as JSON. */
export function showValue(value: Value, type: FieldType): string | null {
  if (Array.isArray(value)) return asJson(value, type);
  return isUnfit(value) ? value.text : value;
}
