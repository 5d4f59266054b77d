/** How the numbers of a table are written. */
export interface NumberStyle {
  /** Undefined if neither an option nor the first rows settle it. */
  readonly decimalMark: '.' | ',' | undefined;
  /** Whether `1.234` needs the mark to be settled, as it does where semicolons hint at decimal commas. */
  readonly doubtsPoints: boolean;
}

export interface TableLayout extends NumberStyle {
  /** The header's cells. */
  readonly columns: readonly string[];
  readonly nullMarker: string | undefined;
}

export interface CsvDialect {
  readonly delimiter: string;
  /** Whether a space follows every delimiter. */
  readonly padded: boolean;
}

/** All that is needed to read records from anywhere in an input. Plain data. */
export type InputLayout =
  | (TableLayout & CsvDialect & { readonly format: 'csv' })
  | (TableLayout & { readonly format: 'xlsx' })
  | { readonly format: 'ndjson' }
  | { readonly format: 'json'; readonly isArray: boolean };
