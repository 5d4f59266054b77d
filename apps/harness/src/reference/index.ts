import type { Schema } from '@fieldcast/core';
import { checkPair } from './check-pair';
import { offsetAt } from './dates/zones';
import { spokenPair } from './names/overrides';
import type { ReferenceOptions } from './options';
import { Walk } from './walk';

export type { ReferenceOptions };

export interface ReferenceMapper {
  /** Throws if the names and types of the pair do not fit, where the compiler throws a `CompileError`. */
  check(from: Schema, to: Schema): void;
  /** Maps one record of a pair that passes `check`. Its errors have a `code`, a `path` and a `value`. */
  map<Output>(from: Schema, to: Schema<Output>, record: unknown): Output;
}

/**
 * A reflective mapper for the six built-in rules that shares no code with the compiler. It reads the field
 * names again for every record, so it is slow, and plain enough to serve as a second opinion.
 */
export function createReferenceMapper(options: ReferenceOptions = {}): ReferenceMapper {
  // A wrong zone must fail here, not look like a bad date in some record.
  if (options.timeZone !== undefined) checkZone(options.timeZone);
  return {
    check: (from, to) => checkPair(spokenPair({ from, to }, options.vocabulary), options),
    map<Output>(from: Schema, to: Schema<Output>, record: unknown) {
      const pair = spokenPair({ from, to }, options.vocabulary);
      return new Walk(pair, options).record(pair, record, '') as Output;
    },
  };
}

function checkZone(timeZone: string): void {
  try {
    offsetAt(0, timeZone);
  } catch (cause) {
    throw new RangeError(`${JSON.stringify(timeZone)} is not a time zone.`, { cause });
  }
}
