import { type OpenInput, openInput } from '../detect/open-input';
import { DataError } from '../errors';
import type { Format } from '../formats';
import type { Input, ReadOptions } from '../options';
import { DocumentScanner, LineScanner } from './json/json-scanners';
import { JsonSyntaxError, type JsonValue, parseJson } from './json/parse-json';
import type { InputLayout } from './layout';
import { readBatches, type Stepper } from './read-records';
import { NO_PROBLEM } from './record-reader';
import { CsvScanner } from './table/csv-scanner';
import { isBlankRow, SheetScanner } from './table/row-scanner';
import { problemInRow, UNCLOSED } from './table/row-problems';

export interface Sample {
  readonly format: Format;
  readonly warnings: readonly string[];
  /** A table's header, without unnamed columns at its end. */
  readonly columns?: readonly string[];
  readonly decimalMark?: '.' | ',';
  /** A table's cells. The null marker is given as an empty cell. */
  readonly rows?: readonly (readonly string[])[];
  /** The records of a JSON input. */
  readonly values?: readonly JsonValue[];
}

/** The first records of an input as they are written, for when there is no type to read them by. */
export async function sampleRows(input: Input, options: ReadOptions, limit: number): Promise<Sample> {
  const opened = await openInput(input, options);
  const { layout, format, warnings } = opened;
  try {
    const sample =
      'columns' in layout ? await sampleTable(opened, layout, limit) : await sampleJson(opened, limit);
    return { format, warnings, ...sample };
  } finally {
    opened.close();
  }
}

async function first<Item>(input: OpenInput, stepper: Stepper, limit: number, take: (line: number) => Item) {
  const items: Item[] = [];
  const keep = (line: number) => items.length < limit && items.push(take(line));
  const batches = readBatches(input, stepper, keep);
  while (items.length < limit) if ((await batches.next()).done) break;
  return items;
}

async function sampleTable(
  input: OpenInput,
  layout: Extract<InputLayout, { columns: unknown }>,
  limit: number,
) {
  const row = layout.format === 'csv' ? new CsvScanner(layout) : new SheetScanner();
  const width = layout.columns.findLastIndex((name) => name.trim() !== '') + 1;
  const stepper = Object.assign(row, {
    problem: NO_PROBLEM,
    read: (bytes: Buffer, start: number, end: number) =>
      !row.scan(bytes, start, end) ? 'unfinished' : isBlankRow(row) ? 'blank' : 'record',
    problemAtEnd: (isWithinRecord: boolean) => (isWithinRecord ? UNCLOSED : undefined),
  } satisfies Partial<Stepper>);
  const rows = await first(input, stepper, limit, (line) => {
    const problem = problemInRow(row, layout.columns, width);
    if (problem) throw new DataError({ ...problem, file: input.name, line });
    return row.cells.slice(0, width).map((cell) => (cell === layout.nullMarker ? '' : cell));
  });
  return { columns: layout.columns.slice(0, width), decimalMark: layout.decimalMark, rows };
}

async function sampleJson(input: OpenInput, limit: number) {
  const scanner =
    input.layout.format === 'json' ? new DocumentScanner(input.layout.isArray) : new LineScanner();
  const stepper = Object.assign(scanner, {
    read(bytes: Buffer, start: number, end: number) {
      const outcome = scanner.scan(bytes, start, end);
      return outcome === 'value' ? 'record' : outcome;
    },
  } satisfies Partial<Stepper>);
  const values = await first(input, stepper, limit, (line) => {
    try {
      return parseJson(scanner.text);
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      throw new DataError({ file: input.name, line, code: error.code, reason: error.message });
    }
  });
  return { values };
}
