import type { CsvInput, CsvOutput, NumberStyle } from '@fieldcast/bytes';
import { CR, LF } from '../../bytes';
import type { ColumnMatch, Slot } from '../../read/table/columns';
import { type CsvLayout, type CsvOutputLayout, DUMP_NULL, isDump, isStandard, quoteOf } from './dialect';

/** What stands between thousands under either mark. */
const SEPARATORS = [' ', "'", '\u00a0', '\u202f', '\u2019', '\u2009'];
/** Enough of a header to tell it from the records. */
const HEADER_CELLS = 3;

function pathsBelow({ key, column, parts }: Slot): [column: number, path: string[]][] {
  if (column !== undefined) return [[column, [String(key)]]];
  return parts.flatMap(pathsBelow).map(([below, path]) => [below, [String(key), ...path]]);
}

function numbersOf({ decimalMark, doubtsPoints }: CsvLayout): NumberStyle {
  if (!decimalMark) return { mark: '.', separators: SEPARATORS, doubtsPoints: doubtsPoints === true };
  return {
    mark: decimalMark,
    separators: [decimalMark === '.' ? ',' : '.', ...SEPARATORS],
    doubtsPoints: false,
  };
}

/** A repeated header, the mark of a file that was appended, a comment, and a database's count of the rows. */
function otherRows({ headerRows = [], comment, columns }: CsvLayout): CsvInput['leaves'] {
  return {
    cells: headerRows.map((row) => row.slice(0, Math.min(HEADER_CELLS, columns.length))),
    starts: comment ? ['\ufeff', comment] : ['\ufeff'],
    ends: columns.length === 1 ? [' row)', ' rows)', ' affected)', ' selected.'] : [],
  };
}

export function input(layout: CsvLayout, match: () => ColumnMatch): CsvInput | undefined {
  const { dialect, delimiter, nullMarkers = [] } = layout;
  const cells = isStandard(layout) ? 'quoted' : isDump(dialect) ? 'dump' : 'bare';
  const isKnown =
    cells === 'quoted' || (quoteOf(layout) === undefined && !layout.padded && delimiter !== '\\');
  if (!isKnown || delimiter === ' ') return undefined;
  const { filled, slots, width } = match();
  const paths = new Map(slots.flatMap(pathsBelow));
  return {
    format: 'csv',
    delimiter: delimiter.charCodeAt(0),
    cells,
    rowEnds: dialect !== 'mysql' ? [LF, CR] : layout.hasCarriageReturns ? [CR] : [LF],
    padded: layout.padded === true,
    columns: Array.from({ length: width }, (_, column) => paths.get(column) ?? null),
    emptyColumns: filled.length - width,
    nullMarkers: cells === 'dump' ? [DUMP_NULL, ...nullMarkers] : nullMarkers,
    numbers: numbersOf(layout),
    keepsEmptyText: cells === 'quoted' && layout.keepsEmptyText === true,
    doubtsQuotes: dialect === undefined,
    leaves: otherRows(layout),
  };
}

export function output(layout: CsvOutputLayout): CsvOutput | undefined {
  const { delimiter, dialect, nullMarker, escapeFormulas = false } = layout;
  return dialect
    ? undefined
    : { format: 'csv', delimiter: delimiter.charCodeAt(0), nullMarker, escapeFormulas };
}
