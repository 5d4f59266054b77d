import { unknownKeyIn } from '@fieldcast/core/internal';
import { UsageError } from '@fieldcast/project';
import type { ReadOptions, WriteOptions } from './options';

export type Expectation = readonly [wanted: string, fits: (value: unknown) => boolean];

export const has = (value: unknown, ...members: PropertyKey[]): boolean =>
  members.some((member) => member in (Object(value) as object));

const isName = (value: unknown) => typeof value === 'string' && value !== '';
const isPath = (value: unknown) => isName(value) && !(value as string).includes('\0');

/** What the options of the library and the keys of a manifest may hold. */
export const EXPECT = {
  text: ['text', (value) => typeof value === 'string'],
  type: ["a type's name", isName],
  fields: ['a field or a list of fields', (value) => [value].flat().every(isName)],
  count: ['a whole number from 1', (value) => Number.isInteger(value) && Number(value) >= 1],
  path: ['a path', isPath],
  paths: ['a list of paths', (value) => Array.isArray(value) && value.every(isPath)],
  config: ['a path, or false', (value) => value === false || isPath(value)],
  input: ['a path or a stream', (value) => isPath(value) || has(value, Symbol.asyncIterator)],
  output: ['a path or a stream', (value) => isPath(value) || has(value, 'write', 'getWriter')],
  signal: ['an AbortSignal', (value) => has(value, 'throwIfAborted')],
  callback: ['a function', (value) => typeof value === 'function'],
} satisfies Record<string, Expectation>;

export const READ_OPTIONS = {
  inputFormat: EXPECT.text,
  encoding: EXPECT.text,
  delimiter: EXPECT.text,
  decimal: ['"point" or "comma"', (value) => value === 'point' || value === 'comma'],
  headerLine: EXPECT.count,
  sheet: EXPECT.text,
  null: EXPECT.text,
} satisfies Record<keyof ReadOptions, Expectation>;

export const FILE_OPTIONS = {
  ...READ_OPTIONS,
  outputFormat: EXPECT.text,
  outputDelimiter: EXPECT.text,
  escapeFormulas: ['true or false', (value) => typeof value === 'boolean'],
} satisfies Record<keyof (ReadOptions & WriteOptions), Expectation>;

/** A misspelt option must not pass for absent: without it, the result is another. */
export function checkOptions(
  options: object,
  form: Readonly<Record<string, Expectation>>,
  required: readonly string[] = [],
): void {
  const unknown = unknownKeyIn(options, Object.keys(form));
  if (unknown) throw new UsageError(`In the options: ${unknown}`);
  for (const [key, [wanted, fits]] of Object.entries(form)) {
    const value = (options as Record<string, unknown>)[key];
    if (value === undefined ? required.includes(key) : !fits(value)) {
      throw new UsageError(`The option "${key}" must be ${wanted}.`);
    }
  }
}
