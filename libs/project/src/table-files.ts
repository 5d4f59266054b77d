import { isObject } from '@fieldcast/core/internal';
import { resolve } from 'node:path';
import type { Config, ListedOverrides } from './config';
import { quote, UsageError } from './errors';
import { readJsonFile, readTextFile } from './json-file';

/** The look-up tables that a config's pairs name by their paths. Each is read when a pair first needs it. */
export class TableFiles {
  readonly #read = new Map<string, unknown>();

  constructor(
    private readonly config: Config,
    private readonly folder: string,
  ) {}

  get paths(): string[] {
    const paths = new Set<string>();
    for (const pair of this.config.pairs ?? [])
      withTables(pair, (name) => paths.add(resolve(this.folder, name)));
    return [...paths];
  }

  /** The overrides, with each table's content in place of its path. */
  fillIn(overrides: ListedOverrides | undefined): ListedOverrides | undefined {
    return withTables(overrides, (name) => {
      const path = resolve(this.folder, name);
      if (!this.#read.has(path)) this.#read.set(path, readTable(path));
      return this.#read.get(path);
    }) as ListedOverrides | undefined;
  }
}

const mapValues = (object: object, change: (value: unknown) => unknown) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** What is not as it should be stays as it is, for the compiler to refuse. */
function withTables(pair: unknown, read: (name: string) => unknown): unknown {
  if (!isObject(pair)) return pair;
  const { fields, nested, variants, reverseOf } = pair;
  const inner = (other: unknown) => withTables(other, read);
  const filled = (field: unknown) =>
    isObject(field) && typeof field['table'] === 'string' ? { ...field, table: read(field['table']) } : field;
  return {
    ...pair,
    ...(isObject(fields) && { fields: mapValues(fields, filled) }),
    ...(Array.isArray(nested) && { nested: nested.map(inner) }),
    ...(isObject(variants) &&
      isObject(variants['cases']) && {
        variants: { ...variants, cases: mapValues(variants['cases'], inner) },
      }),
    ...(isObject(reverseOf) && { reverseOf: inner(reverseOf) }),
  };
}

function readTable(path: string): unknown {
  if (/\.json$/i.test(path)) return readJsonFile(path);
  if (/\.(csv|tsv)$/i.test(path)) return readPairs(readTextFile(path), path);
  throw new UsageError(`The table ${path} must be a .json, .csv or .tsv file.`);
}

/** A header, and then a key and a value in each row. A bare empty cell is null. Files' own reader lies above this package. */
function readPairs(text: string, path: string): (string | null)[][] {
  const delimiter = /^(?:"[^"]*"|[^",;\t|\r\n]*)([,;\t|])/.exec(text)?.[1] ?? ',';
  const cell = `("[^"]*(?:""[^"]*)*"|(?!")[^${delimiter}\\r\\n]*)`;
  const row = new RegExp(`(?:${cell}[${delimiter}]${cell}|[ \\t]*)(?:\\r\\n?|\\n|$)`, 'y');
  const valueOf = (found: string) =>
    found.startsWith('"') ? found.slice(1, -1).replaceAll('""', '"') : found || null;
  const rows: (string | null)[][] = [];
  for (let at = 0; at < text.length; at = row.lastIndex) {
    const [all, key, value] = row.exec(text) ?? [];
    if (all === undefined) {
      const line = text.slice(0, at).split(/\r\n?|\n/).length;
      const found = quote(/.*/.exec(text.slice(at, at + 100))?.[0] ?? '');
      throw new UsageError(
        `${path}, line ${line}: a row of a table has two cells, a key and its value, not ${found}.`,
      );
    }
    if (key || value) rows.push([key ?? '', value ?? ''].map(valueOf));
  }
  return rows.slice(1);
}
