// What to tell the user where a file looks as if it were in another dialect.
import { type Message, quote } from '@fieldcast/project';
import { CR, hasAt, LF } from '../../bytes';
import type { Dialect } from '../../options';
import type { Problem } from '../../read/problem';
import type { CsvScanner } from './csv-scanner';
import { type CsvLayout, DUMP_NULL, isDump } from './dialect';

const dialect = (value: Dialect) => ({ option: 'dialect', value });

const IF_UNQUOTED = [' If this file does not quote its cells, pass ', dialect('unquoted'), '.'];
const IF_BACKSLASH = [
  ' If this file escapes quotes with a backslash (\\"), pass ',
  dialect('backslash'),
  '.',
];
const IF_DUMP = [dialect('postgres'), ' or ', dialect('mysql')];

export const SWALLOWED_ROWS: Message = [
  'a quoted cell runs over lines that look like rows, and they are read as its text.',
  ...IF_UNQUOTED,
  ' If the cell is meant, ',
  dialect('csv'),
  ' says so.',
];

/** Whether a quoted cell has just the delimiters that it would have if each of its lines were a row. */
export function mayHaveSwallowedRows({ cells, quoted }: CsvScanner, layout: CsvLayout): boolean {
  if (layout.dialect !== undefined) return false;
  const perRow = layout.columns.length - 1;
  return quoted.some((column) => {
    const [first = '', ...rest] = (cells[column] ?? '').split(/[\r\n]+/);
    const count = (line: string) => line.split(layout.delimiter).length - 1;
    // The rows between may be ragged like any other, but the first and the last must be whole.
    return rest.length > 0 && count(first) >= perRow - column && count(rest.at(-1) ?? '') >= column;
  });
}

export function whyMalformed(cell: string, layout: Pick<CsvLayout, 'dialect'>): Message {
  const reason = 'text follows the closing quote. A quote inside a quoted cell must be doubled ("").';
  return layout.dialect ? reason : [reason, ...(/\\("|$)/.test(cell) ? IF_BACKSLASH : IF_UNQUOTED)];
}

export function unclosedQuote(rest: Buffer, layout: CsvLayout): Problem {
  if (isDump(layout.dialect) && rest.toString('latin1', rest.length - 2) === '\\\n')
    return {
      code: 'unfinished-record',
      reason: 'the input ends with a backslash. It may have been cut short.',
    };
  const reason =
    'a quote in the record that starts here is never closed. Close it, or double it if it is text.';
  const advice = layout.dialect ? [] : rest.includes('\\"') ? IF_BACKSLASH : IF_UNQUOTED;
  return { code: 'unclosed-quote', reason: [reason, ...advice] };
}

/** The words that are read as text in this layout, though a database may have meant null. */
export function doubtfulNulls({
  dialect,
  delimiter,
  headerRows,
  nullMarkers = [],
}: CsvLayout): { word: string; advice: Message }[] {
  const doubts = [];
  // The clients of MySQL and SQL Server print null so, the one with tabs and the other with dashes under the header.
  const isPrinted = dialect ? dialect === 'mysql' : delimiter === '\t' || headerRows?.length === 2;
  if (isPrinted && nullMarkers.length === 0)
    doubts.push({
      word: 'NULL',
      advice: ['NULL is read as text. If it means null, pass ', { option: 'null', value: 'NULL' }, '.'],
    });
  if (!dialect && !nullMarkers.includes(DUMP_NULL)) {
    const alone = [', or just ', { option: 'null', value: DUMP_NULL }, '.'];
    doubts.push({
      word: DUMP_NULL,
      advice: ['\\N is read as text. If it is the null of a database, pass ', ...IF_DUMP, ...alone],
    });
  }
  return doubts;
}

/** Where the word first stands between delimiters or line breaks, or -1. The bytes start with a row. */
export function findBareCell(bytes: Buffer, word: string, delimiter: string): number {
  const mark = Buffer.from(delimiter);
  const isBreak = (at: number) => at < 0 || at >= bytes.length || bytes[at] === LF || bytes[at] === CR;
  for (let at = bytes.indexOf(word); at >= 0; at = bytes.indexOf(word, at + 1)) {
    const end = at + word.length;
    if (
      (isBreak(at - 1) || hasAt(bytes, at - mark.length, mark)) &&
      (isBreak(end) || hasAt(bytes, end, mark))
    )
      return at;
  }
  return -1;
}

/** What the first rows of a file suggest about options that were not given. */
export function suggestDialect(
  rows: readonly { readonly cells: readonly string[]; readonly quoted: readonly number[] }[],
  layout: CsvLayout,
): Message | undefined {
  const { nullMarkers = [], delimiter } = layout;
  const isOdd = (cell: string) => cell === 'NULL' || cell[0] === '"' || cell.includes('\\');
  const bare: string[] = [];
  for (const { cells, quoted } of rows)
    for (let column = 0; column < cells.length; column++)
      if (isOdd(cells[column]!) && !quoted.includes(column)) bare.push(cells[column]!);
  const doubt = doubtfulNulls(layout).find(({ word }) => bare.includes(word));
  if (doubt) return doubt.advice;
  if (isDump(layout.dialect)) {
    const isQuoted =
      layout.quote === undefined && delimiter !== '\t' && bare.some((cell) => /^".*"$/.test(cell));
    return isQuoted
      ? ['quotes are read as text. If they enclose cells, pass ', { option: 'quote', value: '"' }, '.']
      : undefined;
  }
  if (layout.dialect) return undefined;
  const isKnown = nullMarkers.includes(DUMP_NULL);
  // In a dump every backslash starts an escape, which is not so where there are Windows paths.
  const texts = bare.filter((cell) => cell !== DUMP_NULL && cell.includes('\\'));
  const isEscaped = texts.every((text) => !/\\[^0bfnrtvZ]/.test(text.replaceAll('\\\\', '')));
  if (!texts[0] || !isEscaped || !(isKnown || delimiter === '\t')) return undefined;
  return [
    `backslashes are read as text, as in ${quote(texts[0])}. If they are a database's escapes, pass `,
    ...IF_DUMP,
    '.',
  ];
}
