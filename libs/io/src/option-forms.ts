import { isObject, unknownKeyIn } from '@fieldcast/core/internal';
import { UsageError } from '@fieldcast/project';
import type { Dialect, ReadOptions, WriteOptions } from './options';

export type Expectation = readonly [wanted: string, fits: (value: unknown) => boolean];

export const has = (value: unknown, ...members: PropertyKey[]): boolean =>
  members.some((member) => member in (Object(value) as object));

const isName = (value: unknown) => typeof value === 'string' && value !== '';
const isText = (value: unknown) => typeof value === 'string';
const DIALECTS: readonly unknown[] = [
  'csv',
  'backslash',
  'unquoted',
  'postgres',
  'mysql',
] satisfies Dialect[];
const isPath = (value: unknown) => isName(value) && !(value as string).includes('\0');

/** What the options of the library and the keys of a manifest may hold. */
export const EXPECT = {
  text: ['text', isText],
  word: ['text that is not empty', isName],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  dialect: [`one of ${DIALECTS.join(', ')}`, (value) => DIALECTS.includes(value)],
  names: ['an object of names', isObject],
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
  null: ['text, or a list of texts', (value) => [value].flat().every(isText)],
  dialect: EXPECT.dialect,
  quote: EXPECT.text,
  header: EXPECT.boolean,
  columns: ['a list of names', (value) => Array.isArray(value) && value.length > 0 && value.every(isText)],
  footerLines: ['a whole number from 0', (value) => Number.isInteger(value) && Number(value) >= 0],
  comment: EXPECT.word,
  entry: EXPECT.word,
  recordsKey: EXPECT.word,
} satisfies Record<keyof ReadOptions, Expectation>;

export const FILE_OPTIONS = {
  ...READ_OPTIONS,
  outputFormat: EXPECT.text,
  outputDelimiter: EXPECT.text,
  escapeFormulas: EXPECT.boolean,
  outputDialect: EXPECT.dialect,
  outputHeader: EXPECT.boolean,
  outputNull: EXPECT.text,
  compression: EXPECT.word,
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
      throw new UsageError([{ option: key }, ` must be ${wanted}.`]);
    }
  }
}
