import { UsageError } from '@fieldcast/project';
import { DataError } from '../errors';
import type { BinaryFormat, OpenTable, Row } from '../formats/binary-format';
import type { Cell } from '../formats/cells';
import type { FormatInput } from '../formats/format-base';
import { textOf } from '../read/cell-text';
import type { TableLayout } from '../read/layout';
import { isBlankRow, namedWidth } from '../read/table/rows';
import type { RandomAccess } from '../source/spool';
import { findHeader, isHeaderless, nullMarkersIn, warnOfTitles } from './find-header';

const SAMPLE_ROWS = 200;

type Batches = AsyncGenerator<readonly Row[]>;

/** Opens a file in a binary format, and finds its header if it does not name its columns itself. */
export async function openRows(format: BinaryFormat, file: RandomAccess, input: FormatInput) {
  if (!format.open)
    throw new UsageError(`Cannot read ${input.file}: the format ${format.name} is only written.`);
  const { path, size } = file;
  const table = await format.open({
    ...input,
    path,
    size,
    read: (position, length) => file.read(position, length),
  });
  const batches = withoutFooter(table, input.options.footerLines ?? 0);
  let isOpen = true;
  function close(): void {
    if (isOpen) table.close?.();
    isOpen = false;
    batches.return(undefined).catch(() => {});
  }
  try {
    const { first, ...header } = table.columns
      ? { columns: input.options.columns ?? table.columns, first: [] }
      : await readHeader(batches, input);
    const { headerLine, ...named } = { headerLine: undefined, ...header };
    const nullMarkers = nullMarkersIn(input.options);
    const layout: TableLayout = { format: format.name, ...named, nullMarkers, hasNulls: table.hasNulls };
    async function* rows(): Batches {
      if (first.length > 0) yield first;
      yield* batches;
    }
    const sample = first.slice(0, SAMPLE_ROWS).map(({ cells }) => cells as readonly Cell[]);
    return { format, layout, headerLine, sample, rows: rows(), model: table.model?.bind(table), close };
  } catch (error) {
    close();
    throw error;
  }
}

async function* withoutFooter({ rows }: OpenTable, count: number): Batches {
  if (count === 0) return void (yield* rows);
  let held: Row[] = [];
  for await (const batch of rows) {
    const all = [...held, ...batch];
    let at = all.length;
    for (let found = 0; found < count && at > 0;) if (!isBlankRow((all[--at] as Row).cells)) found++;
    held = all.slice(at);
    yield all.slice(0, at);
  }
}

/** `first` are the rows below the header that had to be read to find it. */
async function readHeader(batches: Batches, input: FormatInput) {
  const { file, options } = input;
  const { headerLine = 0 } = options;
  const read: Row[] = [];
  const filled: Row[] = [];
  while (filled.length < SAMPLE_ROWS) {
    const next = await batches.next();
    if (next.done) break;
    for (const row of next.value) {
      if (row.line < headerLine) continue;
      read.push(row);
      if (filled.length < SAMPLE_ROWS && !isBlankRow(row.cells)) filled.push(row);
    }
  }
  const texts = filled.map(({ line, cells }) => ({ line, cells: Array.from(cells, textOf) }));
  const width = Math.max(0, ...texts.map(({ cells }) => namedWidth(cells)));
  if (isHeaderless(options)) return { columns: input.columnsWithoutHeader(width), first: read };
  const padded = texts.map(({ line, cells }) => ({
    line,
    cells: Array.from({ length: width }, (_, at) => cells[at] ?? ''),
  }));
  const found = findHeader(padded, input);
  if (!found) {
    const reason = 'no header row was found: the table is empty.';
    throw new DataError({ file, line: options.headerLine, code: 'missing-header', reason });
  }
  warnOfTitles(found, input);
  const { line, cells } = found.header;
  const names = cells.slice(0, namedWidth(cells));
  const first = read.filter((row) => row.line > line);
  return { columns: options.columns ?? names, headerRows: [names], headerLine: line, first };
}
