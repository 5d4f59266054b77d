import { quote, UsageError } from '@fieldcast/project';
import { checkNullMarker, chooseFormat, delimiterNamed, type Format } from '../formats';
import type { Output, ReadOptions, WriteOptions } from '../options';

export interface CsvStyle {
  readonly delimiter: string;
  readonly nullMarker: string | undefined;
  readonly escapeFormulas: boolean;
}

/** How records are written. Plain data. */
export type OutputLayout =
  (CsvStyle & { readonly format: 'csv' }) | { readonly format: 'ndjson' | 'json' | 'xlsx' };

export function chooseOutputLayout(
  output: Output | undefined,
  options: WriteOptions & Pick<ReadOptions, 'null'>,
  inputFormat: Format,
): OutputLayout {
  const path = typeof output === 'string' ? output : undefined;
  const named = chooseFormat(options.outputFormat, path);
  if (!named && path && /\.(xls|ods|parquet|xml|ya?ml|zip|avro|bz2|xz|zst)$/i.test(path)) {
    throw new UsageError(
      `Cannot write ${path}: the formats are csv, tsv, ndjson, json and xlsx, plain or with .gz.`,
    );
  }
  const format = named ?? inputFormat;
  if (format !== 'csv' && format !== 'tsv') return { format };
  const delimiter = delimiterNamed(options.outputDelimiter ?? (format === 'tsv' ? '\t' : ','));
  if (!/^[,;|\t]$/.test(delimiter))
    throw new UsageError(`--output-delimiter is , ; | or tab, not ${quote(delimiter)}.`);
  const nullMarker = checkNullMarker(options.null, delimiter);
  return { format: 'csv', delimiter, nullMarker, escapeFormulas: options.escapeFormulas ?? false };
}
