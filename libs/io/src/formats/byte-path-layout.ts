/** CSV as the byte path reads it: RFC 4180, with `"` for quotes. */
export interface BytePathCsvInput {
  readonly format: 'csv';
  /** The byte of `,` `;` `|` or tab. */
  readonly delimiter: number;
  /** For each column, the path of the source value that it fills, or null if it is ignored. */
  readonly columns: readonly (readonly string[] | null)[];
  /** How many unnamed columns follow. Their cells must be empty. */
  readonly emptyColumns: number;
  /** None is empty, or holds a quote, a line break or the delimiter. */
  readonly nullMarkers: readonly string[];
  /** What may stand before the fraction in float64 and decimal cells; if undefined, rows with one are left. */
  readonly decimalMark: '.' | ',' | undefined;
  /** Whether `""` is empty text in a nullable `string` field, and keeps its nested record from being null. */
  readonly keepsEmptyText: boolean;
  /** Whether to leave a row with a quoted cell that has a line break and as many delimiters as a row has. */
  readonly doubtsQuotes: boolean;
  /** Rows that start with one of these may be a header, a comment or a footer, and are left. None is empty. */
  readonly leaveRowsStartingWith: readonly string[];
}

export interface BytePathCsvOutput {
  readonly format: 'csv';
  /** The byte of `,` `;` `|` or tab. */
  readonly delimiter: number;
  readonly nullMarker: string | undefined;
  readonly escapeFormulas: boolean;
}

/** `json` is the items of an array, each followed by a comma, or by `]` if it is the last. */
export type BytePathInput = BytePathCsvInput | { readonly format: 'ndjson' | 'json' };

export type BytePathOutput = BytePathCsvOutput | { readonly format: 'ndjson' | 'json' };
