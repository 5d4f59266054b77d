import { countLines } from '../bytes';
import { DataError } from '../errors';
import type { ByteSource } from '../source/byte-source';
import { Carry, tooLong } from '../source/carry';
import { Chunker } from '../source/chunker';
import { NOT_UTF8, validUtf8Length } from '../source/decode';
import type { InputLayout } from './layout';
import type { Fields, Misfit, Problem, RecordReader } from './record-reader';

/** An `OpenInput`, or a range's source with the layout of its file. */
export interface RecordSource {
  readonly name: string;
  readonly source: ByteSource;
  readonly layout: InputLayout;
  readonly firstLine: number;
}

export type Stepper = Pick<RecordReader, 'read' | 'next' | 'lines' | 'problem' | 'problemAtEnd'>;

/** A record, or in its place the problem of a row that is none, such as a ragged one. */
export type ReadRecord = { readonly line: number; readonly misfits: readonly Misfit[] } & (
  | { readonly record: Fields; readonly problem?: undefined }
  | { readonly record?: undefined; readonly problem: Problem }
);

/**
 * Typed records in batches, ending with the number of the line after the last. Only input that cannot be
 * read on is thrown. `reader` comes from `createReader`, and afterwards has the unknown keys.
 */
export const readRecords = (
  input: RecordSource,
  reader: RecordReader,
): AsyncGenerator<ReadRecord[], number> =>
  readBatches(input, reader, (line, isGood) =>
    isGood
      ? { line, record: reader.record, misfits: reader.misfits }
      : { line, problem: reader.problem, misfits: [] },
  );

export async function* readBatches<Item>(
  { name: file, source, layout, firstLine }: RecordSource,
  reader: Stepper,
  take: (line: number, isGood: boolean) => Item,
): AsyncGenerator<Item[], number> {
  const chunker = new Chunker(source, layout);
  const carry = new Carry();
  let line = firstLine;

  function* readAll(bytes: Buffer): Generator<Item[]> {
    const items: Item[] = [];
    const end = validUtf8Length(bytes);
    let problem: Problem | undefined;
    let at = 0;
    for (; at < end; at = reader.next, line += reader.lines) {
      const outcome = reader.read(bytes, at, end);
      if (outcome === 'broken') problem = reader.problem;
      if (outcome === 'broken' || outcome === 'unfinished') break;
      if (outcome === 'record' || outcome === 'bad') items.push(take(line, outcome === 'record'));
    }
    if (items.length > 0) yield items;
    carry.keep(bytes.subarray(at));
    if (!problem && end < bytes.length) {
      throw new DataError({
        file,
        line: line + countLines(bytes, at, end),
        code: 'invalid-encoding',
        reason: NOT_UTF8,
      });
    }
    problem ??= carry.isOverLimit ? tooLong(layout) : undefined;
    if (problem) throw new DataError({ ...problem, file, line });
  }

  for (let chunk; (chunk = await chunker.next()); chunker.release(chunk)) {
    const bytes = carry.isEmpty ? chunk : carry.add(chunk);
    if (bytes) yield* readAll(bytes);
  }
  if (!carry.isEmpty) yield* readAll(carry.take());
  const problem = chunker.overlong ? tooLong(layout) : reader.problemAtEnd(!carry.isEmpty);
  if (problem) throw new DataError({ ...problem, file, line });
  return line;
}
