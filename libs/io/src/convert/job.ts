import { type CompiledMapper, type Mapper, ModelError, type Schema } from '@fieldcast/core';
import type { PairReference, Project } from '@fieldcast/project';
import type { InputLayout } from '../read/layout';
import type { Fields, Problem } from '../read/record-reader';
import type { OutputLayout } from '../write/layout';
import type { Formula } from '../write/record-writer';
import { compileForFiles } from './compile-for-files';

export interface Pair {
  readonly mapper: Mapper;
  readonly from: Schema;
  readonly to: Schema;
  readonly compiled: CompiledMapper<object, Fields>;
  /** Source fields that only some variants have, whose columns a file may therefore lack. */
  readonly variantFields?: readonly string[];
  /** How another thread gets the same pair, if it can. */
  readonly reference?: () => PairReference;
}

/** Of a type that an importer could not read at all, every value would be dropped. */
function readable(schema: Schema): Schema {
  const [first] = schema.fields;
  if (first?.type.kind !== 'unsupported' || schema.fields.some(({ type }) => type.kind !== 'unsupported'))
    return schema;
  throw new ModelError(`No field of ${schema.name} can be read: ${first.type.reason}`);
}

export const pairOf = (project: Project, from: string, to: string): Pair => ({
  ...compileForFiles(
    project.mapper,
    readable(project.model.type(from)),
    project.model.type(to),
    project.pairOptions(from, to),
  ),
  reference: () => project.pairReference(from, to),
});

/** What the compiler has to say of a pair, each with the field that it is about. */
export const warningsOf = ({ compiled }: Pair): string[] =>
  compiled.warnings.map(
    ({ type, field, message }) => `${type}${field === undefined ? '' : `.${field}`}: ${message}`,
  );

/** With its pair, all that it takes to convert any part of one input. Plain data. */
export interface Job {
  /** The input's name in messages and rejects. */
  readonly file: string;
  /** The line on which the records start. */
  readonly firstLine: number;
  readonly input: InputLayout;
  readonly output: OutputLayout;
  readonly keepsRejects: boolean;
  readonly tuned: boolean;
}

/** A problem, placed by the line breaks and records that come before it in its part of the input. */
export interface PlacedProblem extends Problem {
  readonly line: number;
  readonly record?: number;
}

/**
 * What came of one part of the input. Plain data. Places are relative to the part, so that parts can be
 * converted anywhere and in any order; `Delivery` makes them absolute.
 */
export interface Report {
  lines: number;
  records: number;
  filtered: number;
  emptyRows: number;
  rejects: (PlacedProblem & { readonly text: string })[];
  /** What stopped the conversion. */
  failure?: PlacedProblem;
  formula?: Formula & { readonly line: number };
  unknownKeys: string[];
}

export const emptyReport = (): Report => ({
  lines: 0,
  records: 0,
  filtered: 0,
  emptyRows: 0,
  rejects: [],
  unknownKeys: [],
});

export interface ChunkResult {
  /** A view from the start of a SharedArrayBuffer. */
  readonly output: Uint8Array;
  /** Less than the chunk's length if it ends within a record. */
  readonly consumed: number;
  readonly report: Report;
}
