import { formatSteps, type Step } from '../fields/field-tree';
import { sourceValues } from '../fields/provenance';
import type { DifferenceExample } from '../result';
import type { RowOrigin } from '../rows/batch';
import type { Difference, Place } from './difference';

/** Finds where a row came from, while that is still known. */
export interface Locator {
  ours(row: number): RowOrigin;
  legacy(row: number): RowOrigin;
}

const LONGEST_VALUE = 2000;

export function firstMismatch(one: string, other: string): number {
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  return at;
}

/** At most `length` characters of a value, which include the first that `other` does not share. */
export function excerpt<Text extends string | null | undefined>(
  text: Text,
  other: unknown,
  length = LONGEST_VALUE,
) {
  if (typeof text !== 'string') return text;
  const counterpart = typeof other === 'string' ? other : '';
  if (Math.max(text.length, counterpart.length) <= length) return text;
  const mismatch = firstMismatch(text, counterpart);
  const start = mismatch < length * 0.75 ? 0 : mismatch - Math.floor(length / 4);
  return `${start > 0 ? '…' : ''}${text.slice(start, start + length)}${start + length < text.length ? '…' : ''}`;
}

/** A difference that is kept for the report. */
export class Example {
  readonly ourRow: number | undefined;
  readonly legacyRow: number | undefined;
  isLocated = false;
  shown: DifferenceExample;
  readonly #steps: readonly Step[] | undefined;

  constructor({ steps, source, ours, legacy, reason }: Difference, place: Place) {
    this.ourRow = place.ourRow;
    this.legacyRow = place.legacyRow;
    this.#steps = steps && [...steps];
    const key = place.key();
    this.shown = {
      key: key?.length ? key.map((part) => excerpt(part, '')) : undefined,
      path: steps && formatSteps(steps),
      source: source?.map(({ field, value }) => ({ field, value: excerpt(value, '') })),
      ours: excerpt(ours, legacy),
      legacy: excerpt(legacy, ours),
      reason,
    };
  }

  get order(): number {
    return this.ourRow ?? this.legacyRow ?? 0;
  }

  locate(locator: Locator): void {
    const ours = this.ourRow === undefined ? undefined : locator.ours(this.ourRow);
    const legacy = this.legacyRow === undefined ? undefined : locator.legacy(this.legacyRow);
    const source = ours?.source && this.#steps && sourceValues(ours.source, this.#steps);
    this.isLocated = true;
    this.shown = {
      record: ours?.record,
      line: ours?.line,
      legacyRecord: legacy?.record,
      legacyLine: legacy?.line,
      ...this.shown,
      source: source?.map(({ field, value }) => ({ field, value: excerpt(value, '') })) ?? this.shown.source,
    };
  }
}
