import { isObject, unknownKeyIn } from '@fieldcast/core/internal';
import { UsageError } from '../errors';
import type { MapperPair, ProjectPair, ReadOptions, RunOptions, WriteOptions } from '../options';

export type Expectation = readonly [wanted: string, fits: (value: unknown) => boolean];

const isText = (value: unknown) => typeof value === 'string';
const has = (value: unknown, ...members: PropertyKey[]) =>
  members.some((member) => member in (Object(value) as object));
const isPath = (value: unknown) => isText(value) && value !== '';

export const TEXT: Expectation = ['text', isText];
const COUNT: Expectation = [
  'a whole number from 1',
  (value) => Number.isInteger(value) && Number(value) >= 1,
];
const FUNCTION: Expectation = ['a function', (value) => typeof value === 'function'];
const SCHEMA: Expectation = ['a schema, since there is a "mapper"', (value) => has(value, 'fields')];
const TYPE: Expectation = ['a type\'s name, or a schema beside a "mapper"', isText];
const OUTPUT: Expectation = [
  'a path or a stream',
  (value) => isPath(value) || has(value, 'write', 'getWriter'),
];

/** How files are read and written, as the library and a manifest's job both take it. */
export const FILE_OPTIONS = {
  inputFormat: TEXT,
  encoding: TEXT,
  delimiter: TEXT,
  decimal: ['"point" or "comma"', (value) => value === 'point' || value === 'comma'],
  headerLine: COUNT,
  sheet: TEXT,
  null: TEXT,
  outputFormat: TEXT,
  outputDelimiter: TEXT,
  escapeFormulas: ['true or false', (value) => typeof value === 'boolean'],
} satisfies Record<keyof (ReadOptions & WriteOptions), Expectation>;

const RUN = {
  ...FILE_OPTIONS,
  input: ['a path or a stream', (value) => isPath(value) || has(value, Symbol.asyncIterator)],
  output: OUTPUT,
  rejects: OUTPUT,
  threads: COUNT,
  signal: ['an AbortSignal', (value) => has(value, 'throwIfAborted')],
  onProgress: FUNCTION,
  onWarning: FUNCTION,
} satisfies Record<keyof RunOptions | 'input' | 'output', Expectation>;

const PROJECT_PAIR = {
  from: TYPE,
  to: TYPE,
  model: ['a path', isPath],
  config: ['a path, or false', (value) => value === false || isPath(value)],
} satisfies Record<keyof ProjectPair, Expectation>;

const MAPPER_PAIR = {
  mapper: ['a mapper', (value) => has(value, 'compile')],
  from: SCHEMA,
  to: SCHEMA,
  overrides: ['an object', isObject],
} satisfies Record<keyof MapperPair, Expectation>;

const REQUIRED = ['input', 'output', 'from', 'to', 'mapper'];

/** A misspelt option must not pass for absent: without `rejects`, `null` or `overrides` the result is another. */
export function checkOptions(options: object): void {
  const form: Record<string, Expectation> = { ...RUN, ...('mapper' in options ? MAPPER_PAIR : PROJECT_PAIR) };
  const unknown = unknownKeyIn(options, Object.keys(form));
  if (unknown) throw new UsageError(`The options: ${unknown}`);
  for (const [key, [wanted, fits]] of Object.entries(form)) {
    const value = (options as Record<string, unknown>)[key];
    if (value === undefined ? REQUIRED.includes(key) : !fits(value)) {
      throw new UsageError(`The option "${key}" must be ${wanted}.`);
    }
  }
}
