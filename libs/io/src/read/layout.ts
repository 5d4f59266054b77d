/** How the numbers of a table are written. */
export interface NumberStyle {
  /** Undefined if neither an option nor the first rows settle it. */
  readonly decimalMark?: '.' | ',';
  /** Whether `1.234` needs the mark to be settled, as it does where semicolons hint at decimal commas. */
  readonly doubtsPoints?: boolean;
}

/** All that is needed to read records from anywhere in an input. Plain data, to which a format adds its own. */
export interface InputLayout extends NumberStyle {
  /** The name of the format that reads it. */
  readonly format: string;
  /** The names of the columns, if the records are the rows of a table. The other keys are about those. */
  readonly columns?: readonly string[];
  /** Text that stands for null. */
  readonly nullMarkers?: readonly string[];
  /** Whether the format has a null of its own, so that empty text is text and a row of it is a record. */
  readonly hasNulls?: boolean;
  /** Whether an empty text cell is empty text, although `''` is null in a nullable field. */
  readonly keepsEmptyText?: boolean;
  /** The header and any rule under it. They are skipped where they come again, as in joined files. */
  readonly headerRows?: readonly (readonly string[])[];
}

export type TableLayout = InputLayout & { readonly columns: readonly string[] };

export const isTable = (layout: InputLayout): layout is TableLayout => layout.columns !== undefined;

/** How records are written. Plain data, to which a format adds its own. */
export interface OutputLayout {
  /** The name of the format that writes it. */
  readonly format: string;
  /** Given if spreadsheets open such files: whether text that they would run is defused, or only warned of. */
  readonly escapeFormulas?: boolean;
}
