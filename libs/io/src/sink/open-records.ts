import type { Message } from '@fieldcast/project';
import type { BinaryFormat } from '../formats/binary-format';
import { Formats } from '../formats/registry';
import type { TextWriter } from '../formats/text-format';
import type { WriteOptions } from '../options';
import type { RecordType } from '../read/binder';
import type { OutputLayout } from '../read/layout';
import type { Fields } from '../read/problem';
import { createWriter, formatOutputOf } from '../write/create-writer';
import type { Sink } from './sink';

/** An output in its format. A text format's records come as bytes, and a binary format's as it encodes them. */
export interface RecordSink extends Sink {
  readonly encode?: (record: Fields) => unknown;
  writeEncoded?(records: readonly unknown[]): void | Promise<void>;
}

export function openRecords(
  open: () => Sink,
  type: RecordType,
  layout: OutputLayout,
  options: WriteOptions,
  warn: (message: Message) => void,
): RecordSink {
  const text = createWriter(type, layout);
  if (text) return framed(open, text);
  const format = new Formats(type.formats).named(layout.format) as Required<BinaryFormat>;
  const sink = open();
  try {
    const writer = format.write({
      ...formatOutputOf(type),
      options,
      warn,
      write: async (bytes) => sink.write(bytes),
    });
    return {
      ...sink,
      encode: (record) => writer.encode(record),
      writeEncoded: (records) => writer.write(records),
      async finish() {
        await writer.finish();
        await sink.finish();
      },
      abort() {
        sink.abort();
        writer.abort?.();
      },
    };
  } catch (error) {
    sink.abort();
    throw error;
  }
}

/** Puts what a text format has around its records, such as a header or brackets. */
export function framed(open: () => Sink, writer: TextWriter): Sink {
  const { opening = '', replaced = 0 } = writer;
  const sink = open();
  let isEmpty = true;
  return {
    ...sink,
    async write(bytes, isCrowded) {
      if (bytes.length === 0) return;
      if (isEmpty && opening) await sink.write(Buffer.from(opening));
      await sink.write(isEmpty ? bytes.subarray(replaced) : bytes, isCrowded);
      isEmpty = false;
    },
    async finish() {
      const rest = (isEmpty ? opening : '') + (writer.closing?.(isEmpty) ?? '');
      if (rest) await sink.write(Buffer.from(rest));
      await sink.finish();
    },
  };
}
