/*
 * What the general path and the byte path agree on. A module may leave any row to the general path; for a
 * row that it does convert, it writes exactly the bytes that the general path would.
 *
 * Reading CSV
 * - A row ends at LF, CRLF or a lone CR outside quotes, and has exactly `columns.length + emptyColumns`
 *   cells. A cell that starts with `"` is quoted, and `""` in it is a quote. A quote elsewhere is text.
 * - A row whose cells are all unquoted and blank (empty, spaces, tabs) is no record: it is left.
 * - Without a null marker an empty cell, quoted or not, is null, but "" in a non-nullable `string` field.
 * - With a marker, an unquoted cell equal to it is null. In a `string` field anything else is text, the
 *   empty cell and the quoted marker included; in other fields those two are null too.
 * - A source field without a column is absent. A column that no target uses is never checked.
 * - A nested record is null if it has no column, or if it is nullable and its cells are all empty or markers.
 *
 * Reading JSON
 * - A missing key is absent. A repeated one leaves the row. Other keys are put to `KeyReader`, once a chunk.
 * - Numbers are read from their digits; int64 and decimal may also be quoted.
 *
 * Writing: the target's fields in declared order
 * - int32, int64 and float64 as `String` writes them, a decimal as it is held, and a Date by `preciseIsoText`.
 * - An absent field is null in CSV and left out of JSON. A null record is null in all its columns.
 * - CSV rows end in LF. Null is the marker, or nothing. A cell is quoted, with `"` doubled, if it is empty
 *   text, equals the marker, or holds the delimiter, `"`, CR or LF. A row that would be blank is left.
 * - JSON has no spaces, and text as `JSON.stringify` writes it. `ndjson` ends each record with LF; `json`
 *   starts each with `,` and LF.
 */

export interface NumberStyle {
  readonly mark: '.' | ',';
  /** What may stand between thousands. */
  readonly separators: readonly string[];
  /** Whether `1.234` is left, since its point could be either. */
  readonly doubtsPoints: boolean;
}

export interface CsvInput {
  readonly format: 'csv';
  /** An ASCII byte. */
  readonly delimiter: number;
  /**
   * Only in `quoted` does a quote mean anything. In a `dump`, a row with any escape but the null `\N` is left, and
   * an empty cell is not null by itself.
   */
  readonly cells: 'quoted' | 'bare' | 'dump';
  /** Which of LF and CR end a row. The other is text, and so leaves the row. */
  readonly rowEnds: readonly number[];
  /** Whether a space after a delimiter is dropped. */
  readonly padded: boolean;
  /** For each column, the path of the source value that it fills, or null if it is ignored. */
  readonly columns: readonly (readonly string[] | null)[];
  /** How many unnamed columns follow. Their cells must be empty. */
  readonly emptyColumns: number;
  /** Never empty, and free of quotes, line breaks and the delimiter. */
  readonly nullMarkers: readonly string[];
  readonly numbers: NumberStyle;
  /** Whether `""` is empty text in a nullable `string` field, and keeps its nested record from being null. */
  readonly keepsEmptyText: boolean;
  /** Whether to leave a row with a quoted cell whose lines look like rows that a stray quote has swallowed. */
  readonly doubtsQuotes: boolean;
  /** Rows that may be no records are left: those whose first cells are these, or whose first cell starts or ends so. */
  readonly leaves: {
    readonly cells: readonly (readonly string[])[];
    readonly starts: readonly string[];
    readonly ends: readonly string[];
  };
}

/** One object a line, the items of an array with the comma after each, or objects with any spacing. */
export interface JsonInput {
  readonly format: 'ndjson' | 'json-array' | 'json-objects';
}

export interface CsvOutput {
  readonly format: 'csv';
  /** One of `,` `;` `|` and tab. */
  readonly delimiter: number;
  readonly nullMarker: string | undefined;
  readonly escapeFormulas: boolean;
}

export interface JsonOutput {
  readonly format: 'ndjson' | 'json';
}

/** Plain data. */
export interface ByteLayout {
  readonly input: CsvInput | JsonInput;
  readonly output: CsvOutput | JsonOutput;
}
