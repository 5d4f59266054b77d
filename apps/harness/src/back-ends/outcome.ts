import { inspect } from 'node:util';
import { nanosecondsOf } from '@fieldcast/core/runtime';

/** How one record ended in one back end. */
export type RunResult =
  | { readonly kind: 'value'; readonly value: unknown }
  | { readonly kind: 'error'; readonly code: string; readonly path: string }
  /** The pair does not compile. */
  | { readonly kind: 'refused'; readonly message: string }
  /** Wrong even if every back end does it: an exception that is no mapping error, a shared object. */
  | { readonly kind: 'fault'; readonly message: string };

/** Shows all that tells two values apart: types, key order, the sign of zero, prototypes. */
export const show = (value: unknown, { sorted = false } = {}): string =>
  inspect(value, {
    sorted,
    depth: Infinity,
    breakLength: Infinity,
    compact: true,
    maxArrayLength: Infinity,
    maxStringLength: Infinity,
  });

export function describeOutcome(outcome: RunResult): string {
  if (outcome.kind === 'value') {
    const finer = [...objectsIn(outcome.value)].filter((each) => each instanceof Date).map(nanosecondsOf);
    return show(outcome.value) + (finer.some(Boolean) ? `, with ${finer.join(' and ')} nanoseconds` : '');
  }
  if (outcome.kind === 'error') return `error ${outcome.code} at ${show(outcome.path)}`;
  return `${outcome.kind}: ${outcome.message}`;
}

export function agree(a: RunResult, b: RunResult): boolean {
  if (a.kind !== b.kind || a.kind === 'fault') return false;
  return a.kind === 'refused' || describeOutcome(a) === describeOutcome(b);
}

/** Errors go by name: a rule under test may have loaded its own copy of core. */
export function outcomeOfError(error: unknown): RunResult {
  const { name, code, path, message, stack } = Object(error) as Partial<Record<string, string>>;
  if (name === 'MappingError' || name === 'RecordError') return { kind: 'error', code: code!, path: path! };
  if (name === 'CompileError' || name === 'PairError') return { kind: 'refused', message: message! };
  return { kind: 'fault', message: stack ?? show(error) };
}

function objectsIn(value: unknown, found = new Set<unknown>()): Set<unknown> {
  if (typeof value !== 'object' || value === null || found.has(value) || Object.isFrozen(value)) return found;
  found.add(value);
  for (const inner of Object.values(value)) objectsIn(inner, found);
  return found;
}

/** Maps each record, and checks that no result shares an object with a source or another result. */
export function outcomesOf(map: (record: object) => unknown, records: readonly object[]): RunResult[] {
  const taken = objectsIn(records);
  return records.map((record): RunResult => {
    try {
      const value = map(record);
      for (const object of objectsIn(value)) {
        if (taken.has(object)) return { kind: 'fault', message: `the result shares ${show(object)}` };
        taken.add(object);
      }
      return { kind: 'value', value };
    } catch (error) {
      return outcomeOfError(error);
    }
  });
}
