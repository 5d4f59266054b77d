import { countLines } from '../bytes';
import type { OpenInput, OpenTextInput } from '../detect/open-input';
import { DataError } from '../errors';
import type { Cell } from '../formats/cells';
import { Carry, tooLong } from '../pipeline/carry';
import { Chunker, splitterOf } from '../pipeline/chunker';
import { NOT_UTF8, validUtf8Length } from '../source/decode';
import type { Binder } from './binder';
import { problemAtEnd, type ReadStep } from './create-reader';
import { type Fields, type Misfit, NO_PROBLEM, type Problem } from './problem';

/** What steps through the bytes of a text format. */
export interface Stepper {
  read(bytes: Buffer, start: number, end: number): ReadStep;
  readonly next: number;
  readonly lines: number;
  readonly problem: Problem;
  problemAtEnd(rest: Buffer): Problem | undefined;
}

/** A row's cells, or in their place what keeps it from being read. */
export type ReadRow = { readonly line: number } & (
  | { readonly row: Cell; readonly problem?: undefined }
  | { readonly row?: undefined; readonly problem: Problem }
);

/** A record, or in its place the problem of a row that is none, such as a ragged one. */
export type ReadRecord = { readonly line: number; readonly misfits: readonly Misfit[] } & (
  | { readonly record: Fields; readonly problem?: undefined }
  | { readonly record?: undefined; readonly problem: Problem }
);

/** The rows of an input in any format, in batches. Only input that cannot be read on is thrown. */
export async function* readRows(input: OpenInput): AsyncGenerator<ReadRow[]> {
  if (input.rows) {
    for await (const rows of input.rows) yield rows.map(({ line, cells }) => ({ line, row: cells as Cell }));
    return;
  }
  const scanner = input.reader.read(input.layout);
  const stepper = {
    next: 0,
    lines: 0,
    problem: NO_PROBLEM,
    read(bytes: Buffer, start: number, end: number) {
      const step = scanner.scan(bytes, start, end);
      Object.assign(this, { next: scanner.next, lines: scanner.lines, problem: scanner.problem });
      return step === 'row' ? 'record' : step;
    },
    problemAtEnd: (rest: Buffer) => problemAtEnd(scanner, rest),
  } satisfies Stepper;
  yield* readBatches<ReadRow>(input, stepper, (line, isGood) =>
    isGood ? { line, row: scanner.row } : { line, problem: stepper.problem },
  );
}

/** The records among some rows. */
export const bindRows = (rows: readonly ReadRow[], binder: Binder): ReadRecord[] =>
  rows.flatMap(({ line, row, problem }): ReadRecord | [] => {
    const kind = problem ? 'bad' : binder.bind(row);
    if (kind === 'record') return { line, record: binder.record, misfits: binder.misfits };
    return kind === 'bad' ? { line, problem: problem ?? binder.problem, misfits: [] } : [];
  });

/** Steps through a text input, and gives what `take` makes of each record, a chunk at a time. */
export async function* readBatches<Item>(
  { name: file, source, reader: format, layout, firstLine }: OpenTextInput,
  reader: Stepper,
  take: (line: number, isGood: boolean) => Item,
): AsyncGenerator<Item[]> {
  const splitter = splitterOf(layout, [format]);
  const chunker = new Chunker(source, splitter);
  const carry = new Carry();
  let line = firstLine;

  function* readAll(bytes: Buffer): Generator<Item[]> {
    const items: Item[] = [];
    const end = validUtf8Length(bytes);
    let step: ReadStep | undefined;
    let at = 0;
    for (; at < end; at = reader.next, line += reader.lines) {
      step = reader.read(bytes, at, end);
      if (step === 'broken' || step === 'unfinished') break;
      if (step === 'record' || step === 'bad') items.push(take(line, step === 'record'));
    }
    if (items.length > 0) yield items;
    if (step === 'broken') throw new DataError({ ...reader.problem, file, line: line + reader.lines });
    carry.keep(bytes.subarray(at));
    if (end < bytes.length)
      throw new DataError({ ...NOT_UTF8, file, line: line + countLines(bytes, at, end) });
    if (carry.isOverLimit) throw new DataError({ ...tooLong(splitter), file, line });
  }

  for (let chunk; (chunk = await chunker.next()); chunker.release(chunk)) {
    const bytes = carry.isEmpty ? chunk : carry.add(chunk);
    if (bytes) yield* readAll(bytes);
  }
  if (!carry.isEmpty) yield* readAll(carry.take());
  const problem = chunker.overlong ? tooLong(splitter) : reader.problemAtEnd(carry.take());
  if (problem) throw new DataError({ ...problem, file, line });
}
