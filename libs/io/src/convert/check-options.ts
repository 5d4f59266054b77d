import { isObject } from '@fieldcast/core/internal';
import { checkOptions, EXPECT, type Expectation, FILE_OPTIONS, has } from '../option-forms';
import type { MapperPair, ProjectPair, RunOptions } from '../options';

const RUN = {
  ...FILE_OPTIONS,
  input: EXPECT.input,
  output: EXPECT.output,
  rejects: EXPECT.output,
  threads: EXPECT.count,
  signal: EXPECT.signal,
  onProgress: EXPECT.callback,
  onWarning: EXPECT.callback,
  optionNames: EXPECT.names,
  formats: [
    'a list of formats',
    (value) => Array.isArray(value) && value.every((each) => has(each, 'extensions')),
  ],
} satisfies Record<keyof RunOptions | 'formats' | 'input' | 'output', Expectation>;

const PROJECT_PAIR = {
  from: EXPECT.type,
  to: EXPECT.type,
  model: EXPECT.path,
  config: EXPECT.config,
  serializer: EXPECT.word,
} satisfies Record<keyof ProjectPair, Expectation>;

const SCHEMA: Expectation = ['a schema, since there is a "mapper"', (value) => has(value, 'fields')];

const MAPPER_PAIR = {
  mapper: ['a mapper', (value) => has(value, 'compile')],
  from: SCHEMA,
  to: SCHEMA,
  overrides: ['an object', isObject],
} satisfies Record<keyof MapperPair, Expectation>;

export function checkConvertOptions(options: object): void {
  const pair = 'mapper' in options ? MAPPER_PAIR : PROJECT_PAIR;
  checkOptions(options, { ...RUN, ...pair }, ['input', 'output', 'from', 'to', 'mapper']);
}
