import { createMapper, type Mapper, type Rule, type Schema } from '@fieldcast/core';
import type { Pair } from '@fieldcast/io/jobs';
import type { ReferenceOptions } from '../reference';
import type { Overrides, WrittenOverrides } from '../reference/names/overrides';
import type { RunResult } from './outcome';
import { overrideKeys } from './overrides';

export type MapperOptions = Omit<Parameters<typeof createMapper>[0] & {}, 'rules'>;

/** A pair under test, with all that is needed to map it. */
export interface Subject {
  readonly from: Schema;
  readonly to: Schema;
  readonly rules: readonly Rule[];
  readonly mapperOptions?: MapperOptions;
  readonly pairOptions?: WrittenOverrides;
  /** The same overrides as far as they are data, with type names looked up. */
  readonly overrides?: Overrides;
  /** The pair is tested as an update that skips nulls, which only the updating back ends run. */
  readonly skipNulls?: true;
  /** Absent where the pair uses something that the reference mapper does not know. */
  readonly reference?: ReferenceOptions;
}

/** An outcome for each record, or undefined for one that the back end cannot be given. */
export type RunResults = readonly (RunResult | undefined)[];

export interface BackEnd {
  readonly name: string;
  readonly updates?: true;
  run(subject: Subject, records: readonly object[]): RunResults | Promise<RunResults>;
  /** What an outcome in memory looks like from this back end, if that is not the same. */
  expect?(outcome: RunResult, subject: Subject): RunResult;
}

const mappers = new WeakMap<Subject, Map<string, Mapper>>();

/** A subject keeps its mappers, so that a pair is compiled once however many batches of records it gets. */
export function mapperFor(subject: Subject, options: MapperOptions = {}): Mapper {
  const known = mappers.get(subject) ?? new Map<string, Mapper>();
  const key = JSON.stringify(options);
  const { rules, mapperOptions } = subject;
  const mapper =
    known.get(key) ??
    createMapper({ ...mapperOptions, ...options, rules, cache: { max: 4 }, onWarning() {} });
  mappers.set(subject, known.set(key, mapper));
  return mapper;
}

export function compile(subject: Subject, options?: MapperOptions): Pair['compiled'] {
  const mapper: { compile(from: Schema, to: Schema, overrides: never): unknown } = mapperFor(
    subject,
    options,
  );
  return mapper.compile(subject.from, subject.to, subject.pairOptions as never) as Pair['compiled'];
}

export const hasOverride = ({ pairOptions = {} }: Subject, ...keys: string[]): boolean =>
  overrideKeys(pairOptions).some((key) => keys.includes(key));
