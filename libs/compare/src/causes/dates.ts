import { type Mapper, schema } from '@fieldcast/core';
import { elementOf, parseScalar } from '@fieldcast/core/internal';
import { formatTag } from '@fieldcast/core/inspect';
import type { FieldNode } from '../fields/field-tree';

/** Milliseconds on the wall clock of the mapper's time zone, or undefined if the text is no date. */
export type Clock = (text: string) => number | undefined;

const DAY = 86_400_000;
const UNITS = [
  ['day', DAY],
  ['hour', 3_600_000],
  ['minute', 60_000],
  ['second', 1000],
  ['millisecond', 1],
] as const;

/** A full date with its time, else a time of day alone. */
const PROBES = [
  ['date_yyyy_MM_dd_T_HH_mm_ss_SSS', ''],
  ['date_HH_mm_ss_SSS', '1970-01-01T'],
] as const;

/** Reads a field's dates with the mapper's own date rule. Undefined for a form such as a month alone. */
export function clockOf(mapper: Mapper, { type, described }: FieldNode): Clock | undefined {
  const { kind } = elementOf(type);
  if (kind === 'Date') return (text) => Date.parse(text);
  const tag = described.tags.find(({ word }) => word === 'date');
  const from = { value: { type: kind, tags: tag ? formatTag(tag) : 'date_iso' } };
  for (const [tags, prefix] of PROBES) {
    try {
      const probe = mapper.compile(
        schema('Dated', from),
        schema('Clock', { value: { type: 'string', tags } }),
      );
      return (text) => {
        const record = { value: parseScalar(kind as 'string', text) };
        const [read] = probe.tryMapAll([record]).records as { value: string }[];
        return read && Date.parse(`${prefix}${read.value}Z`);
      };
    } catch {
      // The field lacks a part that this probe needs.
    }
  }
  return undefined;
}

export function areSwappedDates(one: number, other: number): boolean {
  const [a, b] = [new Date(one), new Date(other)];
  return (
    (one - other) % DAY === 0 &&
    a.getUTCFullYear() === b.getUTCFullYear() &&
    a.getUTCDate() === b.getUTCMonth() + 1 &&
    b.getUTCDate() === a.getUTCMonth() + 1
  );
}

const DATE_TEXTS = [
  /^(?<before>\d{4}\D)(?<first>\d\d?)\D(?<second>\d\d?)(?<after>(?:\D.*)?)$/,
  /^(?<before>)(?<first>\d\d?)\D(?<second>\d\d?)(?<after>[-/. ]\d\d.*)$/,
];
const PACKED_DATES = [
  /^(?<before>\d{4}|\d\d)(?<first>\d\d)(?<second>\d\d)(?<after>|\d{4}|\d{6}|\d{9})$/,
  /^(?<before>)(?<first>\d\d?)(?<second>\d\d)(?<after>\d{4})$/,
];

/** By the digits, for text that is no date as it stands (`2024-15-03`) or whose field has no date tag. */
export function areSwappedTexts(one: string, other: string, mayBePacked: boolean): boolean {
  return (mayBePacked ? [...DATE_TEXTS, ...PACKED_DATES] : DATE_TEXTS).some((pattern) => {
    const a = pattern.exec(one)?.groups;
    const b = a && pattern.exec(other)?.groups;
    if (!a || !b || a['before'] !== b['before'] || a['after'] !== b['after']) return false;
    const [first, second] = [Number(a['first']), Number(a['second'])];
    const isDate = first !== second && Math.min(first, second) <= 12 && Math.max(first, second) <= 31;
    return isDate && first === Number(b['second']) && second === Number(b['first']);
  });
}

/** In the largest unit that divides it: `+1 day`, `-90 minutes`. */
export function formatDuration(milliseconds: number): string {
  const [unit, size] = UNITS.find(([, length]) => milliseconds % length === 0) ?? UNITS[4];
  const count = milliseconds / size;
  return `${count > 0 ? '+' : ''}${count} ${unit}${Math.abs(count) === 1 ? '' : 's'}`;
}
