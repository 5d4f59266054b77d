import { type Mapper, schema } from '@fieldcast/core';
import { formatTag } from '@fieldcast/core/inspect';
import { elementOf, parseScalar } from '@fieldcast/core/internal';
import type { FieldNode } from '../fields/field-tree';
import type { Cause } from '../result';
import { areSwappedTexts } from './dates';

/** Nanoseconds on the field's wall clock, and how far that is ahead of UTC where the field says so. */
interface Time {
  readonly wall: bigint;
  readonly ahead: bigint;
}

const [MILLISECOND, SECOND, DAY] = [1_000_000n, 1_000_000_000n, 86_400_000_000_000n];
const UNITS = [
  ['day', DAY],
  ['hour', 3600n * SECOND],
  ['minute', 60n * SECOND],
  ['second', SECOND],
  ['millisecond', MILLISECOND],
  ['microsecond', 1000n],
  ['nanosecond', 1n],
] as const;

const DATE_TAGS = ['date', 'inZone', 'orJava'];
/** A full date with its time, else a time of day alone. */
const PROBES = ['date_yyyy_MM_dd_T_HH_mm_ss_SSSSSSSSS', 'date_HH_mm_ss_SSSSSSSSS'];
const PROBED = /^(?:(.+)T)?(.{8})\.(\d+)(?:Z|([+-])(\d\d):(\d\d)(?::(\d\d))?)?$/;

/** Says why two texts of one date field differ. It reads them with the mapper's own date rule. */
export class DateJudge {
  /** Whether the date is a count of days or seconds, whose digits are no day and month. */
  readonly #isCounted: boolean;
  /** Undefined for a form such as a month alone. */
  readonly #spell: ((text: string) => string | undefined) | undefined;

  constructor(mapper: Mapper, { type, described }: FieldNode) {
    const { kind } = elementOf(type);
    const tags = described.tags.filter(({ word }) => DATE_TAGS.includes(word));
    const form = tags.find(({ word }) => word === 'date')?.rest.join('_') ?? 'iso';
    this.#isCounted = /^(epoch|excel|jackson)/.test(form);
    const keepsOffset = !form.startsWith('iso_') && /Offset|Zoned|XX|xx|VV|zzz/.test(form);
    const field = {
      type: kind === 'json' ? 'string' : kind,
      tags: tags.map(formatTag).join('_') || 'date_iso',
    };
    const probes = PROBES.map((probe) => (keepsOffset ? `${probe}_xxx` : probe));
    this.#spell = kind === 'Date' ? (text) => text : spellerOf(mapper, field, probes);
  }

  judge(ours: string, legacy: string): { cause: Cause; offset?: string; reason?: string } {
    if (!this.#isCounted && areSwappedTexts(ours, legacy, true)) return { cause: 'day-month-swapped' };
    const [one, other] = [timeOf(this.#spell?.(ours)), timeOf(this.#spell?.(legacy))];
    if (!one) return { cause: 'other' };
    if (!other) return { cause: 'invalid-legacy-value', reason: "expected a date in the field's own form." };

    const gap = other.wall - other.ahead - (one.wall - one.ahead);
    if (gap === 0n && one.ahead !== other.ahead)
      return { cause: 'other', reason: 'the same instant has another offset.' };
    if (gap === 0n) return { cause: this.#isCounted ? 'rounding' : 'date-spelling' };
    if (areSwapped(one.wall, other.wall)) return { cause: 'day-month-swapped' };
    const isRoundedTo = (unit: bigint) =>
      gap < unit && -gap < unit && (one.wall % unit === 0n || other.wall % unit === 0n);
    return [SECOND, MILLISECOND, 1000n].some(isRoundedTo)
      ? { cause: 'rounding' }
      : { cause: 'other', offset: formatDuration(gap) };
  }
}

function spellerOf(mapper: Mapper, field: { type: string; tags: string }, probes: readonly string[]) {
  for (const tags of probes) {
    try {
      const probe = mapper.compile(
        schema('Dated', { value: field }),
        schema('Clock', { value: { type: 'string', tags } }),
      );
      return (text: string) => {
        const record = { value: parseScalar(field.type as 'string', text) };
        return (probe.tryMapAll([record]).records as { value: string }[])[0]?.value;
      };
    } catch {
      // The field lacks a part that this probe needs.
    }
  }
  return undefined;
}

function timeOf(text = ''): Time | undefined {
  const [, day = '1970-01-01', time, fraction = '', sign, hours = 0, minutes = 0, seconds = 0] =
    PROBED.exec(text) ?? [];
  const millis = Date.parse(`${day}T${time}Z`);
  if (Number.isNaN(millis)) return undefined;
  const size = BigInt(Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)) * SECOND;
  return {
    wall: BigInt(millis) * MILLISECOND + BigInt(fraction.padEnd(9, '0')),
    ahead: sign === '-' ? -size : size,
  };
}

function areSwapped(one: bigint, other: bigint): boolean {
  const [a, b] = [new Date(Number(one / MILLISECOND)), new Date(Number(other / MILLISECOND))];
  return (
    (one - other) % DAY === 0n &&
    a.getUTCFullYear() === b.getUTCFullYear() &&
    a.getUTCDate() === b.getUTCMonth() + 1 &&
    b.getUTCDate() === a.getUTCMonth() + 1
  );
}

/** In the largest unit that divides it: `+1 day`, `-90 minutes`. */
function formatDuration(nanoseconds: bigint): string {
  const [unit, size] = UNITS.find(([, length]) => nanoseconds % length === 0n)!;
  const count = nanoseconds / size;
  return `${count > 0 ? '+' : ''}${count} ${unit}${count === 1n || count === -1n ? '' : 's'}`;
}
