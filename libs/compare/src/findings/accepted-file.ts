import { didYouMean, isObject, unknownKeyIn } from '@fieldcast/core/internal';
import { readJsonFile, UsageError } from '@fieldcast/project';
import { LABELS } from '../causes/labels';
import type { Cause } from '../result';

/** One difference, or without `position` and `key`, every difference of that field and cause. */
export interface AcceptedEntry {
  readonly from: string;
  readonly to: string;
  readonly field?: string;
  readonly cause: Cause;
  readonly offset?: string;
  readonly position?: number;
  readonly key?: readonly (string | null)[];
  readonly source?: string | null;
  readonly ours?: string | null;
  readonly legacy?: string | null;
  /** The user's own words on why. */
  readonly note?: string;
}

const isText = (value: unknown) => typeof value === 'string';
const isValue = (value: unknown) => value === null || isText(value);
const TEXT = ['text', isText] as const;
const VALUE = ['text or null', isValue] as const;

const FORM: Record<keyof AcceptedEntry, readonly [wanted: string, fits: (value: unknown) => boolean]> = {
  from: TEXT,
  to: TEXT,
  field: TEXT,
  cause: TEXT,
  offset: TEXT,
  position: ['a whole number from 1', (value) => Number.isInteger(value) && (value as number) >= 1],
  key: ['a list of texts', (value) => Array.isArray(value) && value.every(isValue)],
  source: VALUE,
  ours: VALUE,
  legacy: VALUE,
  note: TEXT,
};

export const isSingle = ({ position, key }: AcceptedEntry): boolean =>
  position !== undefined || key !== undefined;

function problemIn(entry: unknown): string | undefined {
  if (!isObject(entry)) return 'It must be an object.';
  const unknown = unknownKeyIn(entry, Object.keys(FORM));
  if (unknown) return unknown;
  const absent = ['from', 'to', 'cause'].find((key) => !(key in entry));
  if (absent) return `"${absent}" is missing.`;
  const wrong = Object.entries(FORM).find(([key, [, fits]]) => key in entry && !fits(entry[key]));
  if (wrong) return `"${wrong[0]}" must be ${wrong[1][0]}.`;
  const [cause, causes] = [entry['cause'] as string, Object.keys(LABELS)];
  if (!causes.includes(cause)) {
    return `Unknown cause ${JSON.stringify(cause)}.${didYouMean(cause, causes) || ` The causes are ${causes.join(', ')}.`}`;
  }
  if (isSingle(entry as unknown as AcceptedEntry)) return undefined;
  if (cause === 'constant-offset' && !('offset' in entry)) return '"offset" is missing.';
  const value = ['source', 'ours', 'legacy'].find((key) => key in entry);
  return value && `"${value}" needs "position" or "key". Remove it to accept the cause in every record.`;
}

export function readAccepted(path: string): AcceptedEntry[] {
  const content = readJsonFile(path);
  const refuse = (problem: string) => new UsageError(`${path}: ${problem}`);
  const { version = 1, accepted } = isObject(content) ? content : {};
  if (typeof version === 'number' && version > 1) {
    throw refuse(`this file has version ${version}, and this Fieldcast reads version 1. Upgrade Fieldcast.`);
  }
  if (!isObject(content) || version !== 1 || !Array.isArray(accepted)) {
    throw refuse('expected accepted differences, as { "version": 1, "accepted": [...] }.');
  }
  const unknown = unknownKeyIn(content, ['version', 'accepted']);
  if (unknown) throw refuse(unknown);
  for (const [at, entry] of accepted.entries()) {
    const problem = problemIn(entry);
    if (problem) throw refuse(`entry ${at + 1}: ${problem}`);
  }
  return accepted as AcceptedEntry[];
}

/** One entry a line, which keeps reviews and merges simple. */
export const formatAccepted = (entries: readonly AcceptedEntry[]): string =>
  `{\n  "version": 1,\n  "accepted": [${entries.map((entry) => `\n    ${JSON.stringify(entry)}`).join(',')}\n  ]\n}\n`;
