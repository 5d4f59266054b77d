import { warn } from '@fieldcast/command';
import type { Format } from '@fieldcast/io/format';
import type { ReadOptions } from '@fieldcast/io/settings';
import { loadSetup } from '@fieldcast/project';
import { type DateOrder, inferModel, printModel } from '@fieldcast/schema-infer';
import { basename } from 'node:path';

export interface InferFlags extends ReadOptions {
  readonly name?: string;
  readonly rows: number;
  readonly dateOrder?: DateOrder;
  readonly config?: string | false;
}

export async function runInfer(input: string, flags: InferFlags): Promise<void> {
  const { name = typeNameFor(input), rows, dateOrder, config, ...read } = flags;
  const { mapper, formats } = await loadSetup({ config });
  const options = { name, mapper, rows, dateOrder, read: { ...read, formats: formats as readonly Format[] } };
  const { model, warnings } = await inferModel(input === '-' ? process.stdin : input, options);
  for (const warning of warnings) warn(warning);
  printModel(model);
}

/** `daily-orders.csv.gz` gives `DailyOrders`. */
function typeNameFor(path: string): string {
  const words = basename(path)
    .replace(/\..*/, '')
    .match(/[\p{L}\p{N}]+/gu) ?? ['Source'];
  return words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join('');
}
