import type { BinaryFormat } from '@fieldcast/io/format';
import { ENCRYPTED_MAGIC, MAGIC } from './magic';
import { openFile } from './read/open-file';
import { FileWriter } from './write/file-writer';

/**
 * The Parquet format. Once this package is installed, `convert`, `batch`, `compare` and `infer` find it by
 * themselves, for files that start with `PAR1` or end in `.parquet`.
 *
 * Decimals and times are read from their raw integers, so no digit is lost. Output is compressed with Snappy,
 * unless the option `compression` says `gzip`, `zstd` or `none`.
 *
 * @example
 * await convert({
 *   input: 'orders.csv',
 *   output: 'orders.parquet',
 *   model: 'model.json',
 *   from: 'LegacyOrder',
 *   to: 'Order',
 *   compression: 'zstd',
 * });
 */
export const parquet: BinaryFormat = {
  kind: 'binary',
  name: 'parquet',
  extensions: ['parquet', 'pq'],
  // A table of text may start with such a word, but no control character follows it there.
  recognise: (head) =>
    [MAGIC, ENCRYPTED_MAGIC].includes(head.toString('latin1', 0, MAGIC.length)) &&
    head.subarray(0, 8).some((byte) => byte < 0x20 && !'\t\n\r'.includes(String.fromCharCode(byte))),
  open: openFile,
  write: (output) => new FileWriter(output),
};
