import type { Schema } from '@fieldcast/core';
import { formatTag } from '@fieldcast/core/inspect';
import { UsageError } from '@fieldcast/project';
import type { Format } from '../formats/format';
import type { FormatOutput } from '../formats/format-base';
import { Formats } from '../formats/registry';
import type { TextWriter } from '../formats/text-format';
import type { Output, ReadOptions, WriteOptions } from '../options';
import type { RecordType } from '../read/binder';
import type { OutputLayout } from '../read/layout';
import { refuse } from '../read/problem';
import { mayBeAbsent, Shapes } from '../read/shapes';
import { jsonPrinter } from './print-json';
import { outputColumns } from './table-columns';

/** Of formats and packings that are not written, so that such a name never gets the input's format by default. */
const OTHER_EXTENSIONS = /\.(xls|ods|xml|ya?ml|zip|avro|orc|arrow|bz2|xz|zst)$/i;

/** `fallback` is the format if neither the options nor the output's name choose one. */
export function chooseOutputLayout(
  output: Output,
  options: WriteOptions & Pick<ReadOptions, 'null'>,
  fallback: Format,
  formats: Formats,
): OutputLayout {
  const path = typeof output === 'string' ? output : undefined;
  const named = formats.choose(options.outputFormat, path);
  if (!named && path && OTHER_EXTENSIONS.test(path))
    throw new UsageError(`Cannot write ${path}: the formats are ${formats.names}, plain or with .gz.`);
  const format = named ?? (options.outputDialect ? Formats.usual : fallback);
  const choose = [' Choose another with ', { option: 'outputFormat' }, '.'];
  if (!format.write) throw new UsageError([`The format ${format.name} is only read.`, ...choose]);
  if (format.kind === 'text') return format.chooseLayout?.(options) ?? { format: format.name };
  if ((output as { isTTY?: boolean }).isTTY)
    throw new UsageError([
      `A terminal cannot show ${format.name}. Write to a file with `,
      { option: 'output' },
      '.',
      ...choose,
    ]);
  return { format: format.name };
}

export function formatOutputOf({ mapper, schema }: RecordType): FormatOutput {
  const shapes = Shapes.of(mapper);
  const find = (owner: Schema, name: string) =>
    shapes.record(owner).fields.find(({ field }) => field.name === name);
  return {
    schema,
    columns: () => outputColumns(schema),
    datesIn(owner, name) {
      const shape = find(owner, name);
      return shape && shapes.dates.cellsOf(shape.described);
    },
    isNullable(owner, name) {
      const shape = find(owner, name);
      return !shape || shape.nullable || mayBeAbsent(shape.field) || owner.variants !== undefined;
    },
    tagsOf: (owner, name) => find(owner, name)?.described.tags.map(formatTag).join('_') ?? '',
    localTime: (instant) => shapes.dates.localTime(instant),
    printJson: jsonPrinter,
    refuse,
  };
}

/** Undefined for a binary format, whose one writer belongs to the output. */
export const createWriter = (type: RecordType, layout: OutputLayout): TextWriter | undefined =>
  new Formats(type.formats).textOf(layout)?.write?.(formatOutputOf(type), layout);
