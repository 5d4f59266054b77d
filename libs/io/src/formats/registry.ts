import { quote, UsageError } from '@fieldcast/project';
import { csv, tsv } from './csv';
import type { Format } from './format';
import { json, ndjson } from './json';
import { xlsx } from './xlsx';
import { parquet } from './parquet';
import type { TextFormat } from './text-format';

const BUILT_IN: readonly Format[] = [csv, tsv, ndjson, json, xlsx, parquet];

/** The formats of one run: the user's own, and then those that are built in. */
export class Formats {
  /** For text that neither its name nor its start tells anything of. */
  static readonly usual: TextFormat = csv;
  readonly all: readonly Format[];

  constructor(own: readonly Format[] = []) {
    this.all = [...own, ...BUILT_IN];
  }

  get names(): string {
    return [...new Set(this.all.map(({ name }) => name))].join(', ');
  }

  /** The format that was asked for, or else the one that the path's extension names. */
  choose(asked: string | undefined, path: string | undefined): Format | undefined {
    if (asked !== undefined) return this.named(asked);
    return this.#withExtension(/\.(\w+?)(\.gz)?$/i.exec(path ?? '')?.[1] ?? '');
  }

  named(name: string): Format {
    const format = this.all.find((each) => each.name === name.toLowerCase()) ?? this.#withExtension(name);
    if (format) return format;
    throw new UsageError(`Unknown format ${quote(name)}. The formats are ${this.names}.`);
  }

  /** The text format that made a layout. Undefined for a binary one. */
  textOf({ format: name }: { readonly format: string }): TextFormat | undefined {
    const format = this.named(name);
    return format.kind === 'text' ? format : undefined;
  }

  #withExtension(extension: string): Format | undefined {
    return this.all.find(({ extensions }) => extensions.includes(extension.toLowerCase()));
  }
}
