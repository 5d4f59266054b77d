import { asList } from '../documents/json';
import type { Shape } from '../shapes/flatten';

const LOCAL = '2024-03-15T08:30:45';
/** Forms of `date-time` from the freest on, each with what a `pattern` must allow if it is to be written. */
const DATE_TIME_FORMS = [
  ['date_isoOffset', ['+05:30', '.125+05:30']],
  ['date_iso_Fraction', ['Z', '.125Z']],
  ...['', '.125', '.1', '.12', '.1234', '.12345', '.123456', '.1234567', '.12345678', '.123456789'].flatMap(
    (fraction) => {
      const precision = fraction ? 'S'.repeat(fraction.length - 1) : 'ss';
      return [
        [`date_isoOffset_${precision}`, [`${fraction}+05:30`]],
        [`date_iso_${precision}`, [`${fraction}Z`]],
      ] as const;
    },
  ),
] as const;
const OWN_DATE_TAG =
  /_date_(?:[yMdDHms]+(?![a-z])|[yMd]*Month(?:Full)?Name|EEE|hh?_mm|(?:iso(?:Local|Offset|Zoned|Time|OffsetTime)?|excel)(?![^_])|epoch[A-Z])/;
/** Tags that mean something else, or nothing, on a `float64`. */
const INTEGER_TAG = /_(?:date_(?:[yMdDHms]+(?![a-z])|epochDays|excel)|enum_[A-Z]|scale_\d|asBoolean_)/;
const INT32_LIMIT = 2 ** 31;

/** The tag for a text's `format`, unless the field has one of its own. */
export function dateTagOf({ keywords: { format, pattern } }: Shape, taggedName: string): string | undefined {
  if (OWN_DATE_TAG.test(taggedName)) return undefined;
  if (format !== 'date-time') return format === 'date' ? 'date_yyyy_MM_dd' : undefined;
  const allows = (ending: string) => typeof pattern !== 'string' || matches(pattern, LOCAL + ending);
  return DATE_TIME_FORMS.find(([, endings]) => endings.every(allows))?.[0] ?? 'date_isoOffset';
}

function matches(pattern: string, text: string): boolean {
  try {
    return new RegExp(pattern).test(text);
  } catch {
    return true;
  }
}

/**
 * A library's integers live in JavaScript as numbers, where an `int64` would come out as a bigint. So those that
 * `int32` cannot hold are a `float64`, which the caller limits to safe integers.
 */
export function integerType({ keywords, values }: Shape, taggedName: string, isLibraryType: boolean): string {
  const { format } = keywords;
  if (typeof format === 'string' && /^(?:int32|u?int(?:8|16))$/.test(format)) return 'int32';
  const bounds = values ?? [
    keywords.minimum ?? keywords.exclusiveMinimum,
    keywords.maximum ?? keywords.exclusiveMaximum,
  ];
  const fits = (bound: unknown) => typeof bound === 'number' && bound >= -INT32_LIMIT && bound < INT32_LIMIT;
  if (!isLibraryType) return format !== 'int64' && bounds.every(fits) ? 'int32' : 'int64';
  const stated = bounds.filter(
    (bound) => typeof bound === 'number' && Math.abs(bound) < Number.MAX_SAFE_INTEGER,
  );
  return (INTEGER_TAG.test(taggedName) ? stated : bounds).every(fits) ? 'int32' : 'float64';
}

/** Blank text is null to an enum, so a list of values that has it stays text. */
export function textMembers({ values }: Shape): string[] | undefined {
  const texts = values?.filter((value) => typeof value === 'string').filter((text) => text.trim() !== '');
  return texts?.length && texts.length === values?.length ? texts : undefined;
}

/** The numbers of an enum, by the names that OpenAPI generators give them. */
export function codedMembers({ keywords, values }: Shape): Record<string, number> | undefined {
  const names = asList(keywords['x-enum-varnames'] ?? keywords['x-enumNames']).map(String);
  const codes = asList(keywords.enum).filter((value) => value !== null);
  const isWhole = new Set(names).size === codes.length && new Set(codes).size === codes.length;
  if (!values?.length || !isWhole || !codes.every(Number.isSafeInteger)) return undefined;
  const members = codes.flatMap((code, i) =>
    values.includes(code) ? [[names[i]!, code as number] as const] : [],
  );
  return members.length > 0 ? Object.fromEntries(members) : undefined;
}
