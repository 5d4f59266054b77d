import type { FieldType, Schema } from '@fieldcast/core';
import { preciseIsoText } from '@fieldcast/core/runtime';
import { encodeCell, isUnfit, type Unfit, type Value } from './cells';

export type Fields = Record<string, unknown>;

/** Put into a legacy record in place of a value that does not fit. */
export class UnfitValue implements Unfit {
  constructor(
    readonly text: string,
    readonly reason: string,
  ) {}
}

/** A variant's result lacks the fields of the other variants, whatever objects inherit under those names. */
const own = (record: Fields, name: string) => (Object.hasOwn(record, name) ? record[name] : null);

function canonical(value: unknown, type: FieldType): Value {
  if (value == null) return null;
  if (typeof value !== 'object') return (value as string | number | bigint | boolean).toString();
  if (value instanceof UnfitValue) return value;
  switch (type.kind) {
    case 'record':
      return type.schema.fields.map((field) => canonical(own(value as Fields, field.name), field.type));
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

export function encodeRecord(record: Fields, { fields }: Schema): string {
  let row = '';
  let separator = '';
  for (const { name, type } of fields) {
    row += separator + encodeCell(canonical(own(record, name), type));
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
