/*
 * The seam between the general path and the byte back end (./tuned). The tuned function may leave any row
 * to the general path; for a row that it does convert, it must write exactly the bytes described here.
 *
 * Reading CSV
 * - A row ends at LF, CRLF or a lone CR outside quotes, and has exactly `columns.length + emptyColumns`
 *   cells. A cell that starts with `"` is quoted, and `""` in it is a quote. A quote elsewhere is text.
 * - A row whose cells are all unquoted and blank (empty, spaces, tabs) is no record: leave it.
 * - Without a null marker an empty cell, quoted or not, is null, but "" in a non-nullable `string` field.
 * - With a marker, an unquoted cell equal to it is null. In a `string` field anything else is text, the
 *   empty cell and the quoted marker included; in other fields those two are null too.
 * - A source field without a column is null. A column that no target uses is never checked.
 * - A nested record is null if it has no column, or if it is nullable and its cells are all empty or markers.
 * - `string` cells are never trimmed. Other cells are read by `parseScalar`; `Date` cells as ISO 8601.
 *
 * Reading NDJSON
 * - One object a line. A missing key is null. Leave blank lines and repeated or undeclared keys.
 * - Numbers are read from their digits by `parseScalar`; int64 and decimal may also be quoted.
 *
 * Writing: the target's fields in declared order
 * - boolean `true`/`false`; int32, int64 and float64 as `String` writes them (-0 is `0`); decimal as it
 *   is held; Date by `toISOString`; an enum as its member's name.
 * - A field that a variant lacks is null in CSV and left out of JSON. A null record is null in all its columns.
 * - CSV rows end in LF. Null is the marker, or nothing. A cell is quoted, with `"` doubled, if it is empty
 *   text, equals the marker, or holds the delimiter, `"`, CR or LF. A row that would be blank (see above)
 *   has its first cell quoted, so that it reads back as a record.
 * - JSON is `{"name":value,...}` without spaces, keys and text as `JSON.stringify` writes them, int64 and
 *   decimal as bare digits. `ndjson` ends each record with LF; `json` starts each with `,` and LF.
 */

export interface CsvInputLayout {
  readonly format: 'csv';
  /** An ASCII byte. */
  readonly delimiter: number;
  /** For each column, the path of the source value that it fills, or null if it is ignored. */
  readonly columns: readonly (readonly string[] | null)[];
  /** How many unnamed columns follow. Their cells must be empty. */
  readonly emptyColumns: number;
  /** Never empty, and free of quotes, line breaks and the delimiter. */
  readonly nullMarker: string | undefined;
  /**
   * What may stand before the fraction in float64 and decimal cells; if undefined, leave rows with one.
   * Always leave thousands separators, and int32 and int64 cells that are more than a sign and digits.
   */
  readonly decimalMark: '.' | ',' | undefined;
}

export interface CsvOutputLayout {
  readonly format: 'csv';
  /** One of `,` `;` `|` and tab. */
  readonly delimiter: number;
  readonly nullMarker: string | undefined;
  /** Only the general path escapes: see {@link TunedState.watchFormulas}. */
  readonly escapeFormulas: boolean;
}

export interface TunedLayout {
  readonly input: CsvInputLayout | { readonly format: 'ndjson' };
  readonly output: CsvOutputLayout | { readonly format: 'ndjson' | 'json' };
}

export interface TunedState {
  /** Out: where the first row that was not converted starts, or `end`. */
  read: number;
  /** In and out: where the next row goes in `output`. Bytes past it are scratch. */
  written: number;
  /** Added to: records read, filtered ones included. */
  records: number;
  /** Added to: records that the pair's filter left out. */
  filtered: number;
  /** Added to: line breaks read, those inside quotes included. CRLF is one. */
  lines: number;
  /** In: while true, leave rows with a CSV text or enum cell that starts with `=` `+` `-` `@`, tab or CR. */
  watchFormulas: boolean;
}

/**
 * Converts rows from `start` until `end`, until `output` is nearly full, or until a row that it does not
 * recognise. Never throws for bad data.
 *
 * `input[start..end)` is valid UTF-8, starts a record and ends in a line break (never between CR and LF).
 * Splits are guesses, so that last break may lie inside quotes: leave a row whose quote is open at `end`.
 * Bytes past `end` are arbitrary. Either buffer may be a view of a SharedArrayBuffer.
 */
export type TunedRun = (input: Buffer, start: number, end: number, output: Buffer, state: TunedState) => void;
