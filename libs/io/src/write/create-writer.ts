import type { Schema } from '@fieldcast/core';
import { CsvWriter } from './csv-writer';
import { jsonWriter } from './json-writer';
import type { OutputLayout } from './layout';
import type { RecordWriter } from './record-writer';
import { sheetWriter } from './sheet-writer';
import { outputColumns } from './table-columns';

export function createWriter(schema: Schema, layout: OutputLayout): RecordWriter {
  if (layout.format === 'csv') return new CsvWriter(outputColumns(schema), layout);
  return layout.format === 'xlsx' ? sheetWriter(outputColumns(schema)) : jsonWriter(schema, layout.format);
}
