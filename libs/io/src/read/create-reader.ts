import type { Mapper, Schema } from '@fieldcast/core';
import { JsonReader } from './json/json-reader';
import { DocumentScanner, LineScanner } from './json/json-scanners';
import type { InputLayout } from './layout';
import type { RecordReader } from './record-reader';
import { Shapes } from './shapes';
import { CsvScanner } from './table/csv-scanner';
import { SheetScanner } from './table/row-scanner';
import { TableReader } from './table/table-reader';

/** A type, with the mapper whose rules read its names. */
export interface RecordType {
  readonly mapper: Mapper;
  readonly schema: Schema;
}

export function createReader({ mapper, schema }: RecordType, layout: InputLayout): RecordReader {
  const shapes = Shapes.of(mapper);
  switch (layout.format) {
    case 'csv':
      return new TableReader(new CsvScanner(layout), layout, shapes, schema);
    case 'xlsx':
      return new TableReader(new SheetScanner(), layout, shapes, schema);
    case 'ndjson':
      return new JsonReader(new LineScanner(), shapes, schema);
    case 'json':
      return new JsonReader(new DocumentScanner(layout.isArray), shapes, schema);
  }
}

/** A record as the file has it, without its line break. */
export const recordText = (bytes: Buffer, start: number, end: number): string =>
  bytes.toString('utf8', start, end).replace(/\r?\n$|\r$/, '');
