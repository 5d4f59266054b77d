import { quote, UsageError } from '@fieldcast/project';
import type { Dialect, ReadOptions } from '../../options';
import type { OutputLayout, TableLayout } from '../../read/layout';

/** How the rows of a delimited file are cut into cells. */
export interface CsvSyntax {
  readonly delimiter: string;
  /** Whether a space follows every delimiter. */
  readonly padded?: boolean;
  /** Undefined if the user named none. It is then `csv`, and what looks like another is warned of. */
  readonly dialect?: Dialect;
  /** Whether the lines of a MySQL dump end in CRLF. */
  readonly hasCarriageReturns?: boolean;
  /** In place of the dialect's. */
  readonly quote?: string;
  readonly comment?: string;
  readonly nullMarkers?: readonly string[];
}

export type CsvLayout = TableLayout &
  CsvSyntax & {
    /** Whether the first rows have led to advice on the dialect, so that later ones need not. */
    readonly isAdvised?: boolean;
  };

export interface CsvOutputLayout extends OutputLayout {
  readonly delimiter: string;
  readonly nullMarker?: string;
  /** Undefined for `csv`. */
  readonly dialect?: Dialect;
  readonly isHeaderless?: boolean;
}

export const DUMP_NULL = '\\N';

/** Whether it is the text that a database dumps and loads, which has escapes and a null of its own. */
export const isDump = (dialect: Dialect | undefined): dialect is 'postgres' | 'mysql' =>
  dialect === 'postgres' || dialect === 'mysql';

export const quoteOf = ({ quote, dialect }: Pick<CsvSyntax, 'quote' | 'dialect'>): string | undefined =>
  quote ?? (isDump(dialect) || dialect === 'unquoted' ? undefined : '"');

/** Whether it is RFC 4180, perhaps with padding. */
export const isStandard = (syntax: CsvSyntax): boolean =>
  (syntax.dialect ?? 'csv') === 'csv' && quoteOf(syntax) === '"';

export const delimiterNamed = (name: string): string => (/^(tab|\\t)$/i.test(name) ? '\t' : name);

export function checkNullMarker(marker: string, delimiter: string, option: string): void {
  if (!/["\r\n]/.test(marker) && !marker.includes(delimiter)) return;
  throw new UsageError([{ option }, ` ${quote(marker)} cannot hold a quote, a line break or the delimiter.`]);
}

/** The syntaxes that the options allow, the likeliest first. `declared` is the delimiter that the file names. */
export function candidatesFor(options: ReadOptions, prefersTabs: boolean, declared?: string): CsvSyntax[] {
  const { dialect, comment } = options;
  const asked = options.delimiter ?? declared;
  const delimiter = asked === undefined ? undefined : delimiterNamed(asked);
  if (delimiter !== undefined && !/^(?!["\r\n])[^\x80-\uffff]$/.test(delimiter)) {
    throw new UsageError(
      `The delimiter ${quote(delimiter)} must be one ASCII character other than a quote, or tab.`,
    );
  }
  if (
    options.quote !== undefined &&
    (!/^[!-/:-@[\]-`{-~]$/.test(options.quote) || options.quote === delimiter)
  ) {
    const none = [' For none, pass ', { option: 'dialect', value: 'unquoted' }, '.'];
    throw new UsageError([
      { option: 'quote' },
      ' must be one punctuation mark other than the delimiter.',
      ...none,
    ]);
  }
  const usual = prefersTabs || isDump(dialect) ? ['\t', ',', ';', '|'] : [',', ';', '\t', '|'];
  return (delimiter === undefined ? usual : [delimiter]).map((each) => ({
    delimiter: each,
    dialect,
    quote: options.quote,
    comment,
  }));
}
