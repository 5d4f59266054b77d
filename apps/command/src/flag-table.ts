// The flags that settle how files are read and written, each declared once for every command.
import type { ReadOptions, WriteOptions } from '@fieldcast/io/settings';

/** The flag's argument, its help, and its kind if it is no text. Without an argument, it sets the option to `true`. */
export type Flag = readonly [
  argument: string,
  help: string,
  kind?: 'repeated' | 'positive' | 'whole' | 'list',
];

/** In place of an argument: the flag is `--no-...`, and sets the option to `false`. */
export const NEGATED = 'no';
const DIALECTS = 'csv, backslash, unquoted, postgres or mysql';
const FORMATS = 'csv, tsv, ndjson, json, xlsx or parquet';

export const READ_FLAGS: Record<keyof ReadOptions, Flag> = {
  inputFormat: ['<format>', `${FORMATS} (default: by extension or content)`],
  encoding: ['<name>', 'such as windows-1252, or cp037 for EBCDIC (default: UTF-8 or UTF-16)'],
  delimiter: ['<character>', 'the delimiter, or tab (default: detected)'],
  dialect: ['<name>', `how text is quoted or escaped: ${DIALECTS} (default: csv)`],
  quote: ['<character>', "what encloses a cell (default: the dialect's)"],
  decimal: ['<mark>', 'point or comma, in the numbers of a table (default: detected)'],
  null: [
    '<text>',
    'text that stands for null in a table; repeat for more. The first is also written',
    'repeated',
  ],
  headerLine: ['<line>', 'the line that holds the column names (default: detected)', 'positive'],
  header: [NEGATED, "the table has no header, and its columns are the type's fields in order"],
  columns: ['<names>', 'the columns of a table without a header, with commas between', 'list'],
  footerLines: ['<count>', 'how many lines at the end are no records', 'whole'],
  comment: ['<prefix>', 'skip the lines that start so, such as #'],
  sheet: ['<name>', 'the sheet of an xlsx file'],
  entry: ['<name>', 'the file to read in a zip archive'],
  recordsKey: [
    '<key>',
    'where a JSON object has its records, such as data or result.items (default: detected)',
  ],
};

export const WRITE_FLAGS: Record<keyof WriteOptions, Flag> = {
  outputFormat: ['<format>', `${FORMATS} (default: by extension, else the input's)`],
  outputDelimiter: ['<character>', ', ; | or tab'],
  outputDialect: ['<name>', `${DIALECTS} (default: csv)`],
  outputNull: ['<text>', "the text to write for null (default: the dialect's, else the first --null)"],
  outputHeader: [NEGATED, 'write no header row'],
  escapeFormulas: ['', "put ' before CSV text that a spreadsheet would run"],
  compression: ['<codec>', 'for Parquet: snappy (default), gzip, zstd or none'],
};

export const flagOf = (option: string): string =>
  `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

export const legacyKey = (key: string) =>
  key === 'inputFormat' ? 'legacyFormat' : `legacy${key.charAt(0).toUpperCase()}${key.slice(1)}`;
export const longFlag = (key: string, [argument]: Flag) =>
  argument === NEGATED ? `--no${flagOf(key).slice(1)}` : flagOf(key);

/** The options whose flags take any text. */
export const TEXT_OPTIONS = Object.entries({ ...READ_FLAGS, ...WRITE_FLAGS })
  .filter(([, [argument, , kind]]) => argument.startsWith('<') && !kind)
  .map(([key]) => key);

/** The legacy file's reading options, and the other flags. */
export function takeLegacyOptions(flags: object): [legacy: ReadOptions, others: Record<string, unknown>] {
  const keys = new Map(Object.keys(READ_FLAGS).map((key) => [legacyKey(key), key]));
  const given = Object.entries(flags as Record<string, unknown>).filter(([, value]) => value !== undefined);
  return [
    Object.fromEntries(
      given.flatMap(([key, value]) => (keys.has(key) ? [[keys.get(key), value]] : [])),
    ) as ReadOptions,
    Object.fromEntries(given.filter(([key]) => !keys.has(key))),
  ];
}

const namesOf = (flags: Record<string, Flag>, prefix = '', rename = (key: string) => key) =>
  Object.entries(flags).map(
    ([key, flag]) =>
      [`${prefix}${key}${flag[0] === NEGATED ? '=false' : ''}`, longFlag(rename(key), flag)] as const,
  );

/** The flags of the libraries' options, for the messages that those put into warnings, rejects and reports. */
export const optionNames: Readonly<Record<string, string>> = Object.fromEntries([
  ...namesOf({ ...READ_FLAGS, ...WRITE_FLAGS }),
  ...namesOf(READ_FLAGS, 'legacyOptions.', legacyKey),
  ...'from to model config output rejects threads key ignore tolerance accepted rows dateOrder redis queue partSize'
    .split(' ')
    .map((key) => [key, flagOf(key)] as const),
  ['roots', '--root'],
  ['reports', '--report'],
]);
