import type { ModelFile } from '@fieldcast/core';
import type { Message } from '@fieldcast/project';
import { type OpenInput, openInput, type OpenOptions } from '../detect/open-input';
import { DataError } from '../errors';
import type { Cell } from '../formats/cells';
import type { Input } from '../options';
import type { RecordType } from './binder';
import { textOf } from './cell-text';
import { createBinder } from './create-reader';
import { isTable, type TableLayout } from './layout';
import type { JsonValue } from './parse-json';
import { bindRows, type ReadRecord, type ReadRow, readRows } from './read-records';
import { type Cells, namedWidth, RowSorter } from './table/rows';

/** The first records of an input as they are written, for when there is no type to read them by. */
export interface Sample {
  readonly format: string;
  readonly warnings: readonly Message[];
  /** Of the rows that were left out, such as ragged ones. */
  readonly problems: readonly DataError[];
  /** A table's header, without unnamed columns at its end. */
  readonly columns?: readonly string[];
  readonly decimalMark?: '.' | ',';
  /** A table's cells as text. Null is given as an empty cell. */
  readonly rows?: readonly (readonly string[])[];
  /** The same cells with their types. */
  readonly cells?: readonly Cells[];
  /** The records of a JSON input. */
  readonly values?: readonly JsonValue[];
  /** The file's own schema, if it has one. */
  readonly model?: (typeName: string) => ModelFile;
  /** The same records, as a conversion from this type would read them. */
  read(type: RecordType): ReadRecord[];
}

export async function sampleRows(input: Input, options: OpenOptions, limit: number): Promise<Sample> {
  const opened = await openInput(input, options);
  try {
    const { layout } = opened;
    const { kept, problems } = await firstRows(opened, limit);
    const rows = kept.map(({ row }) => row);
    return {
      format: opened.format.name,
      warnings: opened.takeWarnings(),
      problems,
      model: opened.model,
      ...(isTable(layout) ? asTable(rows as Cells[], layout) : { values: rows as JsonValue[] }),
      read: (type) =>
        bindRows(kept, createBinder({ formats: options.formats, ...type }, opened.layoutFor(type))),
    };
  } finally {
    opened.close();
  }
}

async function firstRows(input: OpenInput, limit: number) {
  const { layout, name: file } = input;
  const sorter = isTable(layout) ? new RowSorter(layout, namedWidth(layout.columns), !input.rows) : undefined;
  const kept: ReadRow[] = [];
  const problems: DataError[] = [];
  for await (const rows of readRows(input)) {
    for (const read of rows) {
      const kind = read.problem ? 'bad' : (sorter?.sort(read.row as Cells) ?? 'record');
      const problem = kind === 'bad' && (read.problem ?? sorter?.problem);
      if (problem) problems.push(new DataError({ ...problem, file, line: read.line }));
      if (kind === 'record') kept.push(read);
      if (kept.length >= limit || problems.length >= limit) return { kept, problems };
    }
  }
  return { kept, problems };
}

function asTable(rows: readonly Cells[], { columns, nullMarkers = [], hasNulls, decimalMark }: TableLayout) {
  const named = columns.slice(0, namedWidth(columns));
  const isMarker = (cell: Cell | undefined) => !hasNulls && nullMarkers.includes(textOf(cell));
  const cells = rows.map((row) => named.map((_, column) => (isMarker(row[column]) ? null : row[column])));
  return { columns: named, decimalMark, cells, rows: cells.map((row) => row.map(textOf)) };
}
