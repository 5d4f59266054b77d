import { countLines, lineEnd } from '../../bytes';
import { findHeader, type Headed, isHeaderless, nullMarkersIn, warnOfTitles } from '../../detect/find-header';
import { DataError } from '../../errors';
import { isRepeatOf, namedWidth } from '../../read/table/rows';
import { notUtf8, validUtf8Length } from '../../source/decode';
import type { OpenText, TextInput } from '../text-format';
import { candidatesFor, checkNullMarker, type CsvLayout, type CsvSyntax, isDump } from './dialect';
import { withRowEnds } from './row-ends';
import { type SampleRow, scanSample, takeSample } from './sample';
import { suggestDialect } from './suggestions';

type Table = Headed<SampleRow> & { readonly syntax: CsvSyntax };

export async function openCsv(input: TextInput, prefersTabs: boolean): Promise<OpenText<CsvLayout>> {
  const { file, options } = input;
  const sample = await takeSample(input);
  const valid = validUtf8Length(sample);
  if (valid < sample.length)
    throw new DataError({ ...notUtf8(sample), file, line: countLines(sample, 0, valid) + 1 });
  const found = findTable(sample, input, prefersTabs);
  if (isHeaderless(options)) {
    const rows = found ? [found.header, ...found.rows] : [];
    const syntax = found?.syntax ?? candidatesFor(options, prefersTabs)[0]!;
    const columns = input.columnsWithoutHeader(found?.header.cells.length ?? 0);
    return describe(input, { syntax, rows, columns, headerRows: [], dataStart: 0 });
  }
  if (!found) {
    const reason = 'no header row was found: the input is empty, or its first quote is never closed.';
    throw new DataError({ file, line: options.headerLine, code: 'missing-header', reason });
  }
  const { syntax, header, rows } = withoutPadding(sample, found);
  if (header.isMalformed) {
    const fault = 'text follows a closing quote in the header. If the delimiter is unusual, name it with ';
    const reason = [fault, { option: 'delimiter' }, '.'];
    throw new DataError({ file, line: header.line, code: 'invalid-quote', reason });
  }
  warnOfTitles(found, input);
  const rule = rows[0] && isRule(rows[0], header, nullMarkersIn(options)) ? rows[0] : undefined;
  if (rule) input.warn(`${file}, line ${rule.line}: skipped the dashes under the header.`);
  const headerRows = (rule ? [header, rule] : [header]).map(({ cells }) =>
    cells.slice(0, namedWidth(cells) || 1),
  );
  const data = rows.filter(({ cells }) => !headerRows.some((row) => isRepeatOf(row, cells)));
  const columns = options.columns ?? header.cells;
  const parts = { syntax, rows: data, columns, headerRows, dataStart: (rule ?? header).next };
  return { ...describe(input, parts, header), headerLine: header.line };
}

interface Parts {
  readonly syntax: CsvSyntax;
  readonly rows: readonly SampleRow[];
  readonly columns: readonly string[];
  readonly headerRows: readonly (readonly string[])[];
  readonly dataStart: number;
}

function describe(input: TextInput, parts: Parts, header?: SampleRow): OpenText<CsvLayout> {
  const { syntax, rows, headerRows, dataStart } = parts;
  const nullMarkers = nullMarkersIn(input.options);
  for (const marker of nullMarkers) checkNullMarker(marker, syntax.delimiter, 'null');
  const layout: CsvLayout = {
    format: 'csv',
    ...syntax,
    columns: asTheRowsEnd(parts, input),
    headerRows,
    nullMarkers,
    hasNulls: isDump(syntax.dialect),
    keepsEmptyText: keepsEmptyText(rows, header, syntax, nullMarkers),
    doubtsPoints: syntax.delimiter === ';',
  };
  const suggestion = suggestDialect(rows, layout);
  if (suggestion) input.warn([`${input.file}: `, suggestion].flat());
  const name = !input.isNamed && syntax.delimiter === '\t' ? 'tsv' : undefined;
  return {
    layout: { ...layout, isAdvised: suggestion !== undefined },
    dataStart,
    name,
    sample: rows.map(({ cells }) => cells).filter(({ length }) => length === layout.columns.length),
  };
}

/** The delimiter and header that name most of the type's fields; without names, the most regular ones. */
function findTable(sample: Buffer, input: TextInput, prefersTabs: boolean): Table | undefined {
  const { options } = input;
  const declared = /^"?sep=([^\r\n"])"?[,;\t|]*[\r\n]/i.exec(sample.toString('latin1', 0, 256))?.[1];
  const firstLine = options.headerLine ?? (declared ? 2 : 1);

  function read(candidate: CsvSyntax, toBeat?: number): Table | undefined {
    const syntax = withRowEnds(sample, candidate, firstLine);
    const found = findHeader(scanSample(sample, syntax, firstLine).rows, input, toBeat);
    if (!found) return undefined;
    const isExact =
      isHeaderless(options) &&
      (input.fit ?? options.columns) &&
      input.columnsWithoutHeader(0).length === found.header.cells.length;
    return { ...found, score: isExact ? Infinity : found.score, syntax };
  }

  const candidates = candidatesFor(options, prefersTabs, declared);
  // Under a wrong delimiter, many rows are tried as the header. One that the first line has may spare that.
  const head = sample.subarray(0, lineEnd(sample, 0, sample.length));
  const likely = candidates.find(({ delimiter }) => head.includes(delimiter));
  const guess = likely && likely !== candidates[0] && !isHeaderless(options) && read(likely, Infinity);
  if (guess && guess.score === Infinity) return guess;

  let best: Table | undefined;
  for (const candidate of candidates) {
    // A delimiter that is nowhere gives rows of one cell, which score 1 at most.
    if (best && best.score >= 1 && !isHeaderless(options) && !sample.includes(candidate.delimiter)) continue;
    const found = read(candidate, best?.score);
    if (found && (!best || found.score > best.score)) best = found;
    if (best?.score === Infinity) break;
  }
  return best;
}

/** The table read again with the space after each delimiter left out, if every row has one. */
function withoutPadding(sample: Buffer, table: Table): Table {
  const { syntax, header } = table;
  const [, ...others] = header.cells;
  if (syntax.delimiter === ' ' || others.length === 0 || !others.every((cell) => cell.startsWith(' ')))
    return table;
  const padded = { ...syntax, padded: true };
  const scanned = scanSample(sample, padded, header.line);
  const [newHeader, ...rows] = scanned.rows;
  return newHeader && !scanned.lacksPadding ? { ...table, syntax: padded, header: newHeader, rows } : table;
}

/** As sqlcmd, SQL*Plus and psql draw under a header. A single dash is more likely a null. */
const isRule = ({ cells, quoted }: SampleRow, header: SampleRow, nullMarkers: readonly string[]) =>
  quoted.length === 0 &&
  cells.every(
    (cell, at) =>
      (cell === '' && !header.cells[at]) || (/^[ :]*[-=][-=+: ]*$/.test(cell) && !nullMarkers.includes(cell)),
  ) &&
  cells.some((cell) => /--|==/.test(cell));

/**
 * Where only the header or only the rows end in a delimiter, the columns follow the rows. That takes several rows:
 * one with an empty cell too many has more likely a delimiter in its text.
 */
function asTheRowsEnd({ columns, rows }: Parts, input: TextInput): readonly string[] {
  const most = (fits: (cells: readonly string[]) => boolean) =>
    rows.filter(({ cells }) => fits(cells)).length * 2 > rows.length;
  if (rows.some(({ cells }) => cells.length === columns.length)) return columns;
  if (columns.at(-1) === '' && most(({ length }) => length === columns.length - 1))
    return columns.slice(0, -1);
  if (rows.length < 2 || !most((cells) => cells.length === columns.length + 1 && cells.at(-1) === ''))
    return columns;
  input.warn(`${input.file}: the rows end in a delimiter, and the empty cell after it is ignored.`);
  return [...columns, ''];
}

/** `""` is meant as text where nothing is quoted without need, or where a quoted column has bare empty cells too. */
function keepsEmptyText(
  rows: readonly SampleRow[],
  header: SampleRow | undefined,
  syntax: CsvSyntax,
  markers: string[],
) {
  const isNeedless = (text = '') =>
    /^[^\s#]([^\r\n]*\S)?$/.test(text) &&
    !/["',;\\]/.test(text) &&
    !text.includes(syntax.delimiter) &&
    !markers.includes(text);
  const needless = (row: SampleRow) => row.quoted.filter((column) => isNeedless(row.cells[column]));
  const columns = new Set(rows.flatMap(needless));
  if (columns.size === 0 && !(header && needless(header).length > 0)) return !syntax.padded;
  return rows.some(({ cells, quoted }) =>
    [...columns].some((at) => cells[at] === '' && !quoted.includes(at)),
  );
}
