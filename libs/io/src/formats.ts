import { quote, UsageError } from '@fieldcast/project';

const FORMATS = ['csv', 'tsv', 'ndjson', 'json', 'xlsx'] as const;

/** A file format. `json` is one array of records, `ndjson` one record a line. */
export type Format = (typeof FORMATS)[number];

const ALIASES: Record<string, string> = { jsonl: 'ndjson', tab: 'tsv', xlsm: 'xlsx' };

function formatNamed(name: string): Format | undefined {
  const lower = name.toLowerCase();
  return FORMATS.find((format) => format === lower || format === ALIASES[lower]);
}

export const isGzipPath = (path: string): boolean => /\.gz$/i.test(path);

/** The format that was asked for, or else the one that the path's extension names. */
export function chooseFormat(asked: string | undefined, path: string | undefined): Format | undefined {
  if (asked === undefined) return formatNamed(/\.(\w+?)(\.gz)?$/i.exec(path ?? '')?.[1] ?? '');
  const format = formatNamed(asked);
  if (format) return format;
  throw new UsageError(`Unknown format ${quote(asked)}. The formats are ${FORMATS.join(', ')}.`);
}

export const delimiterNamed = (name: string): string => (/^(tab|\\t)$/i.test(name) ? '\t' : name);

export function checkNullMarker(marker: string | undefined, delimiter: string): string | undefined {
  if (marker && (/["\r\n]/.test(marker) || marker.includes(delimiter))) {
    throw new UsageError(`--null ${quote(marker)} cannot hold a quote, a line break or the delimiter.`);
  }
  return marker || undefined;
}
