import { didYouMean } from './did-you-mean';

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A sentence about the first key that is not known, or undefined. A misspelt option must not pass for absent. */
export function unknownKeyIn(object: object, known: readonly string[]): string | undefined {
  const key = Object.keys(object).find((candidate) => !known.includes(candidate));
  if (key === undefined) return undefined;
  return `Unknown key ${JSON.stringify(key)}.${didYouMean(key, known) || ` Known keys: ${known.join(', ')}.`}`;
}

/**
 * Throws a TypeError unless `options` is an object with none but the known keys.
 *
 * @example
 * checkOptions('durations()', options, ['unit']);
 */
export function checkOptions(owner: string, options: unknown, known: readonly string[]): void {
  const problem = isObject(options) ? unknownKeyIn(options, known) : 'The options must be an object.';
  if (problem) throw new TypeError(`${owner}: ${problem}`);
}
