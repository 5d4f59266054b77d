import type { Stats } from 'node:fs';
import { lineEnd } from '../bytes';
import { DataError } from '../errors';
import { UsageError } from '@fieldcast/project';
import { chooseFormat, type Format } from '../formats';
import type { Input, ReadOptions } from '../options';
import type { RecordType } from '../read/create-reader';
import type { InputLayout } from '../read/layout';
import type { ByteSource } from '../source/byte-source';
import { detectEncoding, gunzip, startsWith, transcode } from '../source/decode';
import { type ByteRange, openStored, type StoredInput } from '../source/stored-input';

import { type Detected, detectTable } from './detect-table';

import { readWorkbook } from '../xlsx/read-workbook';

const JSON_HEAD_BYTES = 1 << 20;
const [GZIP, ZIP, OLD_EXCEL] = ['1f8b', '504b0304', 'd0cf11e0'];

/** An input whose format is known, as UTF-8 from its first record on. */
export interface OpenInput extends Detected, Pick<StoredInput, 'name' | 'size' | 'bytesRead' | 'close'> {
  readonly format: Format;
  readonly source: ByteSource;
  readonly stats: Stats | undefined;
  /** The records' bytes, if this is a plain UTF-8 CSV or NDJSON file, which can be read in parts. */
  readonly range: ByteRange | undefined;
}

/** Opens an input and works out how to read it. Without a type, a header is found by its shape alone. */
export async function openInput(
  input: Input,
  options: ReadOptions & { readonly signal?: AbortSignal; readonly inputName?: string },
  type?: RecordType,
): Promise<OpenInput> {
  const { headerLine = 1 } = options;
  if (!Number.isInteger(headerLine) || headerLine < 1) throw new UsageError('--header-line counts from 1.');
  const named = chooseFormat(options.inputFormat, typeof input === 'string' ? input : undefined);
  const opened = openStored(input, options.signal);
  const stored = { ...opened, name: options.inputName ?? opened.name };
  try {
    const { source, isWorkbook, markBytes, warnings } = await unpack(stored, named, options, type);
    const { format, ...detected } = isWorkbook
      ? { format: 'xlsx' as const, ...(await detectTable(source, stored.name, 'xlsx', options, type)) }
      : await detectText(source, stored.name, named, options, type);
    source.skip(detected.dataStart);
    const { name: path, size } = opened;
    const isPlain = source === stored.source && size !== undefined && detected.layout.format !== 'json';
    const range = isPlain
      ? { path, start: Math.min(size, markBytes + detected.dataStart), end: size }
      : undefined;
    return { ...stored, ...detected, format, source, range, warnings: [...warnings, ...detected.warnings] };
  } catch (error) {
    stored.close();
    throw error;
  }
}

/** Packaging is known by the first bytes, whatever the file is called. */
async function unpack(
  { source, name: file }: StoredInput,
  named: Format | undefined,
  options: ReadOptions,
  type: RecordType | undefined,
) {
  const peek = () => source.peek((head) => head.length >= 4);
  if (startsWith(await peek(), GZIP)) source = gunzip(source, file);
  const head = await peek();
  if (startsWith(head, OLD_EXCEL)) {
    const reason =
      'this is an old .xls workbook, or one with a password. Save it as .xlsx without a password.';
    throw new DataError({ file, code: 'invalid-xlsx', reason });
  }
  if (startsWith(head, ZIP) || named === 'xlsx') {
    return {
      ...(await readWorkbook(source, file, options.sheet, type)),
      isWorkbook: true,
      markBytes: 0,
    };
  }
  const { name, markBytes } = detectEncoding(head, options.encoding);
  source.skip(markBytes);
  return {
    source: name === 'utf-8' ? source : transcode(source, name, file),
    isWorkbook: false,
    markBytes,
    warnings: [],
  };
}

async function detectText(
  source: ByteSource,
  file: string,
  named: Format | undefined,
  options: ReadOptions,
  type: RecordType | undefined,
): Promise<Detected & { format: Format }> {
  const layout = named === 'csv' || named === 'tsv' ? undefined : await detectJson(source, named);
  if (layout) {
    const format = named ?? (layout.format === 'json' && layout.isArray ? 'json' : 'ndjson');
    return { format, layout, dataStart: 0, firstLine: 1, warnings: [] };
  }
  const detected = await detectTable(source, file, named ?? 'csv', options, type);
  const hasTabs = detected.layout.format === 'csv' && detected.layout.delimiter === '\t';
  return { ...detected, format: named ?? (hasTabs ? 'tsv' : 'csv') };
}

/** Tells an array, one record a line, and records spread over lines apart, since extensions often do not. */
async function detectJson(source: ByteSource, named: Format | undefined): Promise<InputLayout | undefined> {
  const startOf = (head: Buffer) => head.toString('latin1', 0, JSON_HEAD_BYTES).trimStart();
  const head = await source.peek(
    (bytes) => bytes.length >= JSON_HEAD_BYTES || /^(\[\s*\S|[^[][^\r\n]*[\r\n])/.test(startOf(bytes)),
  );
  const start = startOf(head);
  if (/^\[\s*[{\]]/.test(start) || (named === 'json' && start.startsWith('[')))
    return { format: 'json', isArray: true };
  if (!named && start !== '' && !start.startsWith('{')) return undefined;
  const firstLine = start.slice(0, lineEnd(Buffer.from(start, 'latin1'), 0, start.length)).trimEnd();
  const isSpread = firstLine === '{' || (named === 'json' && !firstLine.endsWith('}'));
  return isSpread ? { format: 'json', isArray: false } : { format: 'ndjson' };
}
