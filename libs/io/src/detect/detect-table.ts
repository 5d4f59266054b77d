import { countLines } from '../bytes';
import { DataError } from '../errors';
import { quote, UsageError } from '@fieldcast/project';
import { checkNullMarker, type Format } from '../formats';
import type { ReadOptions } from '../options';
import type { RecordType } from '../read/create-reader';
import type { InputLayout, NumberStyle } from '../read/layout';
import { Shapes } from '../read/shapes';
import { type ColumnMatch, matchColumns } from '../read/table/columns';
import { isNumberKind, provenMark } from '../read/table/numbers';
import type { ByteSource } from '../source/byte-source';
import { NOT_UTF8, validUtf8Length } from '../source/decode';
import { findTable, type Table, withoutPadding } from './find-header';
import { takeSample } from './sample';

export interface Detected {
  readonly layout: InputLayout;
  /** How many bytes come before the first record. */
  readonly dataStart: number;
  /** The line that starts there. */
  readonly firstLine: number;
  /** For a table that was opened with a type. */
  readonly header?: ColumnMatch & { readonly line: number };
  readonly warnings: readonly string[];
}

export async function detectTable(
  source: ByteSource,
  file: string,
  format: Format,
  options: ReadOptions,
  type: RecordType | undefined,
): Promise<Detected> {
  const sample = await takeSample(source, options.headerLine);
  const valid = validUtf8Length(sample);
  if (valid < sample.length) {
    throw new DataError({
      file,
      line: countLines(sample, 0, valid) + 1,
      code: 'invalid-encoding',
      reason: NOT_UTF8,
    });
  }
  const found = findTable(sample, format, options, type);
  if (!found) {
    const reason = 'no header row was found: the input is empty, or its first quote is never closed.';
    throw new DataError({ file, line: options.headerLine, code: 'missing-header', reason });
  }
  const table = withoutPadding(sample, found);
  const { dialect, header, titles } = table;
  if (header.isMalformed) {
    const reason =
      'text follows a closing quote in the header. If the delimiter is unusual, name it with --delimiter.';
    throw new DataError({ file, line: header.line, code: 'invalid-quote', reason });
  }

  const match = type && matchColumns(Shapes.of(type.mapper), type.schema, header.cells);
  const numbers = numberStyle(table, match, options.decimal);
  const common = {
    ...numbers,
    columns: header.cells,
    nullMarker: checkNullMarker(options.null, dialect?.delimiter ?? '"'),
  };
  const warnings = [];
  if (titles[0]) {
    const skipped = `${titles.length === 1 ? 'the row' : `${titles.length} rows`} above it`;
    const first = quote(titles[0].cells.join(' ').trim());
    warnings.push(
      `${file}: the header is on line ${header.line}; skipped ${skipped}, starting ${first}. --header-line sets it.`,
    );
  }
  if (numbers.decimalMark === ',' && !options.decimal) {
    warnings.push(`${file}: numbers are read with a decimal comma, so 1.234 is 1234. --decimal sets it.`);
  }
  return {
    layout: dialect ? { format: 'csv', ...dialect, ...common } : { format: 'xlsx', ...common },
    dataStart: header.next,
    firstLine: header.nextLine,
    header: match && { ...match, line: header.line },
    warnings,
  };
}

function numberStyle(
  { dialect, header, rows }: Table,
  match: ColumnMatch | undefined,
  asked: string | undefined,
): NumberStyle {
  if (asked !== undefined) {
    if (asked !== 'point' && asked !== 'comma')
      throw new UsageError(`--decimal is point or comma, not ${quote(asked)}.`);
    return { decimalMark: asked === 'point' ? '.' : ',', doubtsPoints: false };
  }
  const proven = new Set<'.' | ','>();
  for (const { cells, kinds } of rows.filter((row) => row.cells.length === header.cells.length)) {
    cells.forEach((cell, column) => {
      const kind = match ? (match.filled[column]?.type.kind ?? '') : 'decimal';
      const mark = isNumberKind(kind) && kinds[column] !== 'number' && provenMark(kind, cell);
      if (mark) proven.add(mark);
    });
  }
  const [decimalMark] = proven.size === 1 ? proven : [];
  return { decimalMark, doubtsPoints: !decimalMark && dialect?.delimiter === ';' };
}
