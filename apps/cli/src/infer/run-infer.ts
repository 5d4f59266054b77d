import { DataError } from '@fieldcast/io';
import { JsonObject, type Sample, sampleRows } from '@fieldcast/io/records';
import { loadSetup, quote } from '@fieldcast/project';
import type { ReadOptions } from '@fieldcast/io/settings';
import { basename } from 'node:path';
import { warn } from '@fieldcast/command';
import type { DateOrder } from '@fieldcast/schema-infer';
import { Observations, observeTable } from '@fieldcast/schema-infer';
import { printModel } from '@fieldcast/schema-infer';
import { proposeTypes } from '@fieldcast/schema-infer';

export interface InferFlags extends ReadOptions {
  readonly name?: string;
  readonly rows: number;
  readonly dateOrder?: DateOrder;
  readonly config?: string | false;
}

export async function runInfer(input: string, flags: InferFlags): Promise<void> {
  const { name = typeNameFor(input), rows: limit, dateOrder, config, ...readOptions } = flags;
  const { mapper } = await loadSetup({ config });
  const sample = await sampleRows(input === '-' ? process.stdin : input, readOptions, limit);
  sample.warnings.forEach(warn);
  const numeric = sample.columns?.find((column) => /^\s*[+-]?\d[\d.,:/ -]*$/.test(column));
  if (numeric !== undefined) {
    warn(`The column name ${quote(numeric)} looks like a value. If the file has no header row, add one.`);
  }
  if ((sample.rows ?? sample.values)?.length === limit) {
    warn(`Only the first ${limit} records were read, and later ones may not fit. Pass --rows to read more.`);
  }
  const context = { mapper, dateOrder, decimalMark: sample.decimalMark, onNote: warn };
  printModel(proposeTypes(observe(sample, input === '-' ? 'standard input' : input), name, context));
}

function observe({ columns, rows = [], values = [] }: Sample, file: string): Observations {
  const repeated = columns
    ?.map((name) => name.trim())
    .find((name, i, names) => name && names.indexOf(name) < i);
  if (repeated !== undefined) {
    throw new DataError({
      file,
      field: repeated,
      code: 'duplicate-column',
      reason: 'two columns have this name. Rename one.',
    });
  }
  const root = columns ? observeTable(columns, rows) : new Observations();
  values.forEach((value, i) => {
    if (value instanceof JsonObject) return root.addJson(value);
    throw new DataError({ file, code: 'wrong-type', reason: `record ${i + 1} is not an object.` });
  });
  if (root.fields.size > 0) return root;
  throw new DataError({ file, code: 'empty-input', reason: 'it has no fields to infer a type from.' });
}

/** `daily-orders.csv.gz` gives `DailyOrders`. */
function typeNameFor(path: string): string {
  const words = basename(path)
    .replace(/\..*/, '')
    .match(/[\p{L}\p{N}]+/gu) ?? ['Source'];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
