import { isObject } from '@fieldcast/core/internal';
import { checkOptions, EXPECT, type Expectation, READ_OPTIONS } from '@fieldcast/io/settings';
import type { CompareOptions, FilePair, JobOptions } from './options';

const isAmount = (value: unknown) => typeof value === 'number' || typeof value === 'string';

export const COMMON_OPTIONS = {
  ...READ_OPTIONS,
  model: EXPECT.path,
  config: EXPECT.config,
  serializer: EXPECT.text,
  legacyOptions: ['an object of reading options', isObject],
  key: EXPECT.fields,
  ignore: EXPECT.fields,
  tolerance: ['an amount, or a list of amounts', (value) => [value].flat().every(isAmount)],
  accepted: EXPECT.path,
  accept: ['"each" or "causes"', (value) => value === 'each' || value === 'causes'],
  reports: EXPECT.paths,
  examples: ['a whole number from 0', (value) => Number.isInteger(value) && Number(value) >= 0],
  fixes: ['true or false', (value) => typeof value === 'boolean'],
  threads: EXPECT.count,
  signal: EXPECT.signal,
  onProgress: EXPECT.callback,
  onWarning: EXPECT.callback,
  optionNames: EXPECT.names,
} satisfies Record<keyof CompareOptions, Expectation>;

const FILE_PAIR = {
  input: EXPECT.input,
  legacy: EXPECT.input,
  from: EXPECT.type,
  to: EXPECT.type,
} satisfies Record<keyof FilePair, Expectation>;

export function checkCompareOptions(options: CompareOptions): void {
  const isGiven = ([key, value]: [string, unknown]) =>
    value !== undefined && key !== ('shortCuts' satisfies keyof JobOptions);
  const given = Object.fromEntries(Object.entries(options).filter(isGiven));
  const files = 'manifest' in given ? { manifest: EXPECT.path } : FILE_PAIR;
  checkOptions(given, { ...COMMON_OPTIONS, ...files }, Object.keys(files));
  checkOptions(options.legacyOptions ?? {}, READ_OPTIONS);
}
