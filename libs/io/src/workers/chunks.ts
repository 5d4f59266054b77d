import { prepareThread } from '@fieldcast/bytes';
import { pairOf } from '../convert/pair';
import { ChunkConverter, type ChunkOptions } from '../pipeline/chunk-converter';
import type { ChunkResult, Job } from '../pipeline/job';
import { type FileSpan, isSpan } from '../source/file-span';
import { loadPair, type PairReference } from '@fieldcast/project';

export interface Assignment {
  readonly id: number;
  readonly pair: PairReference;
  readonly job: Job;
  readonly module: ChunkOptions['module'];
}

export interface ChunkTask {
  readonly id: number;
  readonly assignment?: Assignment;
  readonly input: Uint8Array | FileSpan;
  readonly output: Uint8Array;
  readonly warnsOfFormulas: boolean;
}

const MOST_CONVERTERS = 16;
const converters = new Map<number, ChunkConverter>();

const asBuffer = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

async function converterFor({ id, pair, job, module }: Assignment): Promise<ChunkConverter> {
  const project = await loadPair(pair);
  const converter =
    converters.get(id) ?? new ChunkConverter(pairOf(project, pair.from, pair.to), job, { module });
  converters.set(id, converter);
  const [oldest = id] = converters.keys();
  if (converters.size > MOST_CONVERTERS) converters.delete(oldest);
  return converter;
}

export async function warmUp(pair?: PairReference): Promise<void> {
  prepareThread();
  // The mapper's cache keeps it.
  if (pair) pairOf(await loadPair(pair), pair.from, pair.to);
}

export async function prepare(assignment: Assignment): Promise<void> {
  await converterFor(assignment);
}

/** Undefined asks for the task again, with its assignment. */
export async function convertChunk(task: ChunkTask): Promise<ChunkResult | undefined> {
  const converter = converters.get(task.id) ?? (task.assignment && (await converterFor(task.assignment)));
  const input = isSpan(task.input) ? task.input : asBuffer(task.input);
  return converter?.convert(input, asBuffer(task.output), task.warnsOfFormulas);
}
