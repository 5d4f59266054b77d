import type { ModelFile } from '@fieldcast/core';
import { type Message, UsageError } from '@fieldcast/project';
import type { Stats } from 'node:fs';
import type { Row } from '../formats/binary-format';
import type { Format } from '../formats/format';
import type { FormatInput } from '../formats/format-base';
import { Formats } from '../formats/registry';
import type { Input, ReadOptions } from '../options';
import type { RecordType } from '../read/binder';
import { type InputLayout, isTable } from '../read/layout';
import { Shapes } from '../read/shapes';
import { type ColumnMatch, matchColumns } from '../read/table/columns';
import { numberStyle } from '../read/table/number-style';
import { openStored } from '../source/stored-input';
import { outputColumns } from '../write/table-columns';
import { openRows } from './open-rows';
import { openText, type TextRecords } from './open-text';
import { Content } from './unpack';

export interface OpenOptions extends ReadOptions {
  readonly signal?: AbortSignal;
  /** The input's name in messages, in place of its path. */
  readonly inputName?: string;
  /** The user's own formats, if there is no type to bring them. */
  readonly formats?: readonly Format[];
}

interface Opened {
  /** For messages. */
  readonly name: string;
  readonly format: Format;
  readonly layout: InputLayout;
  /** For a table that was opened with a type. */
  readonly header?: ColumnMatch & { readonly line?: number };
  /** The layout as it would be for a type, whose number columns alone prove a decimal mark. */
  layoutFor(type: RecordType): InputLayout;
  /** The file's own schema, if it has one. */
  readonly model?: (typeName: string) => ModelFile;
  /** Known for a regular file. */
  readonly size: number | undefined;
  readonly stats: Stats | undefined;
  /** Whether it comes out of gzip or zip, which takes a thread of its own. */
  readonly isPacked: boolean;
  bytesRead(): number;
  /** Those that have arisen since the last call. A format may warn until its last row. */
  takeWarnings(): Message[];
  close(): void;
}

export type OpenTextInput = Opened & TextRecords & { readonly rows?: undefined };

export type OpenBinaryInput = Opened & {
  readonly rows: AsyncIterable<readonly Row[]>;
  readonly range?: undefined;
};

/** An input whose format is known, from its first record on: as UTF-8, or as rows of cells. */
export type OpenInput = OpenTextInput | OpenBinaryInput;

/** Opens an input in any format, and works out how to read it. Without a type, a header is found by its shape. */
export async function openInput(input: Input, options: OpenOptions, type?: RecordType): Promise<OpenInput> {
  checkHeaderOptions(options);
  const formats = new Formats(type?.formats ?? options.formats);
  const asked = formats.choose(options.inputFormat, undefined);
  const stored = openStored(input, options.signal);
  const { size, stats } = stored;
  const name = options.inputName ?? stored.name;
  const content = new Content(stored, typeof input === 'string' ? input : undefined, name);
  const warnings: Message[] = [];
  const context = formatInput(name, options, type, (message) => void warnings.push(message));
  try {
    await content.unpack(options, formats, context.warn);
    const named = asked ?? formats.choose(undefined, content.name);
    const format =
      formats.all.find((each) => each.kind === 'binary' && each.recognise?.(content.head, options)) ?? named;
    const {
      sample = [],
      headerLine,
      ...found
    } = format?.kind === 'binary'
      ? await openRows(format, await content.asFile(), context)
      : await openText(format, content, formats, context, stored.name, size);
    const fitTo = (wanted: RecordType | undefined, told: FormatInput) => {
      const { layout } = found;
      if (!isTable(layout)) return { layout };
      const match = wanted && matchColumns(Shapes.of(wanted.mapper), wanted.schema, layout.columns);
      const header = match && { ...match, line: headerLine };
      return { layout: { ...layout, ...numberStyle(layout, sample, match, told) }, header };
    };
    return {
      ...found,
      name,
      size,
      stats,
      isPacked: content.source !== stored.source,
      ...fitTo(type, context),
      layoutFor: (other) => fitTo(other, { ...context, warn() {} }).layout,
      bytesRead: () => content.bytesRead(),
      takeWarnings: () => warnings.splice(0),
      close() {
        if (found.rows) found.close();
        content.close();
      },
    };
  } catch (error) {
    content.close();
    throw error;
  }
}

function checkHeaderOptions({ headerLine, header }: ReadOptions): void {
  if (headerLine === undefined) return;
  if (!Number.isInteger(headerLine) || headerLine < 1)
    throw new UsageError([{ option: 'headerLine' }, ' counts from 1.']);
  if (header === false)
    throw new UsageError([{ option: 'headerLine' }, ' cannot be given for a table without a header.']);
}

function formatInput(
  file: string,
  options: OpenOptions,
  type: RecordType | undefined,
  warn: (message: Message) => void,
) {
  return {
    file,
    options,
    signal: options.signal,
    warn,
    fit:
      type &&
      ((names) => {
        const { filled, missing } = matchColumns(Shapes.of(type.mapper), type.schema, names);
        const named = filled.filter((slot) => slot && !slot.isExtra).length;
        const lacksRequired = missing.some(({ required }) => required);
        const isEnough = named > 0 && !lacksRequired;
        return {
          isUsed: filled.map(Boolean),
          named,
          lacksRequired,
          isEnough,
          isComplete: missing.length === 0,
        };
      }),
    columnsWithoutHeader: (count) =>
      options.columns ??
      (type
        ? outputColumns(type.schema).map(({ header }) => header)
        : Array.from({ length: count }, (_, at) => `column${at + 1}`)),
  } satisfies FormatInput;
}
