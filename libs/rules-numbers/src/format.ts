import type { Rounding } from '@fieldcast/core/runtime';

const KINDS = ['int32', 'int64', 'float64', 'decimal', 'string'] as const;

export type Kind = (typeof KINDS)[number];

/** A currency or percent sign. */
export interface Unit {
  /** Each of these is read, and the first is written. */
  readonly signs: readonly string[];
  readonly after?: boolean;
  readonly spaced?: boolean;
}

/** How a field holds a number. Generated modules contain these as JSON, so the keys never change. */
export interface Format {
  readonly kind: Kind;
  readonly scale?: number;
  readonly round?: Rounding;
  readonly pad?: number;
  readonly comma?: boolean;
  /** In place of the usual separator, which is a dot beside a decimal comma and else none (`''`). */
  readonly thousands?: string;
  /** The field holds a hundred times the number. */
  readonly percent?: boolean;
  readonly unit?: Unit;
  /** Where it is not a leading `-`. */
  readonly minus?: 'parens' | 'end';
}

export const holdsNumbers = (kind: string): kind is Kind => KINDS.includes(kind as Kind);
export const isInteger = (kind: Kind): boolean => kind === 'int32' || kind === 'int64';

export const markOf = ({ comma }: Format): string => (comma ? ',' : '.');
export const separatorOf = ({ thousands, comma }: Format): string => thousands ?? (comma ? '.' : '');

/** The places that the field keeps, or undefined if it keeps all that it is given. */
export function placesOf({ kind, scale }: Format): number | undefined {
  return scale ?? (isInteger(kind) ? 0 : undefined);
}

/** How many places the point moves to the left on the way from one field to the other. */
export function shiftBetween(from: Format, to: Format): number {
  return (from.percent ? 2 : 0) - (to.percent ? 2 : 0);
}

/** What the field writes before and after the digits. */
export function affixesOf({ unit, minus }: Format, negative: boolean): [before: string, after: string] {
  const gap = unit?.spaced ? ' ' : '';
  const [before, after] = !unit
    ? ['', '']
    : unit.after
      ? ['', gap + unit.signs[0]]
      : [unit.signs[0] + gap, ''];
  if (!negative) return [before, after];
  if (minus === 'parens') return [`(${before}`, `${after})`];
  return minus === 'end' ? [before, `${after}-`] : [`-${before}`, after];
}
