/** One part of the usual spelling of a text. Literals and words are printable, and digits number 15 at most. */
export type ScanPiece =
  /** Exactly this text. Gives no output. */
  | { readonly kind: 'literal'; readonly text: string }
  /** The text may end here, and the outputs of all later pieces are then 0. Gives no output. */
  | { readonly kind: 'mayEnd' }
  /** As many digits as there are, from `min` to `max`. Gives their value. */
  | { readonly kind: 'digits'; readonly name: string; readonly min: number; readonly max: number }
  /** An optional `-` and 1 to `max` digits. Gives their value. */
  | { readonly kind: 'integer'; readonly name: string; readonly max: number }
  /**
   * An integer with an optional fraction after `mark`, which is `.` unless given. Gives two outputs: `-1.50` is
   * -150 units and 2 places. With a `separator`, 1 to 3 digits that do not start with 0 may go on in threes.
   * With `places`, it gives only the units at so many places: `-1.5` at 2 is -150. Further places must be zeros.
   */
  | {
      readonly kind: 'decimal';
      readonly name: string;
      readonly mark?: string;
      readonly separator?: string;
      readonly places?: number;
    }
  /** Nothing, or `.` and 1 to 9 digits. Gives two outputs: `.25` is 250,000,000 billionths and 2 places. */
  | { readonly kind: 'fraction'; readonly name: string }
  /**
   * Nothing, `Z`, or a sign and `HH`, `HHmm` or `HH:mm`, up to 18 hours. Gives two outputs: the seconds ahead
   * of UTC, and the form, which is 0 for nothing, 1 for `Z` and 2 for digits.
   */
  | { readonly kind: 'offset'; readonly name: string }
  /** The first of these words that is there. Gives its position plus `first`, which is 0 unless given. */
  | {
      readonly kind: 'word';
      readonly name: string;
      readonly words: readonly string[];
      readonly first?: number;
    };

export const MOST_SCANNED_DIGITS = 15;
/** No output is as large. */
export const SCANNED_LIMIT = 1e15;
export const FRACTION_DIGITS = 9;
export const LARGEST_OFFSET = 18 * 3600;
