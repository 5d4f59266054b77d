import type { ColumnMatch, Slot } from '../../read/table/columns';
import type { BytePathCsvInput, BytePathCsvOutput } from '../byte-path-layout';
import { type CsvLayout, type CsvOutputLayout, isStandard } from './dialect';

function pathsBelow({ key, column, parts }: Slot): [column: number, path: string[]][] {
  if (column !== undefined) return [[column, [String(key)]]];
  return parts.flatMap(pathsBelow).map(([below, path]) => [below, [String(key), ...path]]);
}

/** How the rows that are no records may start: with a header's first cells, bare or quoted, and so on. */
function startsOfOtherRows({ headerRows = [], comment, columns, delimiter }: CsvLayout): string[] {
  const starts = headerRows.flatMap(([first = '', second]) => {
    const spellings = (cell: string) => [cell, `"${cell.replaceAll('"', '""')}"`];
    if (first !== '' || second === undefined) return spellings(first);
    return spellings(first).flatMap((empty) => spellings(second).map((cell) => empty + delimiter + cell));
  });
  return [...starts, '\ufeff', comment ?? '', columns.length === 1 ? '(' : ''].filter(Boolean);
}

export function input(layout: CsvLayout, match: () => ColumnMatch): BytePathCsvInput | undefined {
  if (!isStandard(layout) || layout.padded || !/[,;|\t]/.test(layout.delimiter)) return undefined;
  const { filled, slots, width } = match();
  const paths = new Map(slots.flatMap(pathsBelow));
  const minds = ({ type, nullable, parts }: Slot) =>
    parts.length > 0 || (type.kind === 'string' && nullable && !layout.nullMarkers?.length);
  return {
    format: 'csv',
    delimiter: layout.delimiter.charCodeAt(0),
    columns: Array.from({ length: width }, (_, column) => paths.get(column) ?? null),
    emptyColumns: filled.length - width,
    nullMarkers: layout.nullMarkers ?? [],
    decimalMark: layout.decimalMark ?? (layout.doubtsPoints ? undefined : '.'),
    keepsEmptyText: layout.keepsEmptyText === true && slots.some(minds),
    doubtsQuotes: layout.dialect === undefined,
    leaveRowsStartingWith: startsOfOtherRows(layout),
  };
}

export function output(layout: CsvOutputLayout): BytePathCsvOutput | undefined {
  const { delimiter, dialect, nullMarker, escapeFormulas = false } = layout;
  return dialect
    ? undefined
    : { format: 'csv', delimiter: delimiter.charCodeAt(0), nullMarker, escapeFormulas };
}
