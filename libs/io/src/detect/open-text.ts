import { countLines, lineEnd } from '../bytes';
import type { FormatInput } from '../formats/format-base';
import { Formats } from '../formats/registry';
import type { TextFormat, TextInput } from '../formats/text-format';
import type { ByteSource } from '../source/byte-source';
import { detectEncoding } from '../source/decode';
import { withoutFooter } from '../source/footer';
import type { ByteRange } from '../source/stored-input';
import { transcode } from '../source/transcode';
import type { Content } from './unpack';

const MOST_HEAD_BYTES = 1 << 16;

/** The records of a text input. */
export interface TextRecords {
  /** The format that reads the layout. It is `ndjson` for a `.json` file that has one record a line. */
  readonly reader: TextFormat;
  /** UTF-8, from the first record on. */
  readonly source: ByteSource;
  /** The line that starts there. */
  readonly firstLine: number;
  /** The records' bytes, if this is a plain UTF-8 file that can be read in parts. */
  readonly range: ByteRange | undefined;
}

export async function openText(
  named: TextFormat | undefined,
  content: Content,
  formats: Formats,
  input: FormatInput,
  path: string,
  size = 0,
) {
  const { encoding, footerLines } = input.options;
  const { name, markBytes } = detectEncoding(content.head, encoding);
  content.source.skip(markBytes);
  const decoded = name === 'utf-8' ? content.source : transcode(content.source, name, input.file);
  const source = footerLines ? withoutFooter(decoded, footerLines) : decoded;
  const peek = (isEnough: (head: Buffer) => boolean) => source.peek(isEnough);

  const opener = named ?? (await recognise(peek, formats, input));
  const {
    dataStart,
    name: actual,
    ...found
  } = await opener.open({ ...input, isNamed: named !== undefined, peek });
  const head = await peek(() => true);
  source.skip(dataStart);
  const reader = formats.textOf(found.layout) as TextFormat;
  const isPlain = content.isStored && source === content.source;
  const hasParts = isPlain && reader.split?.(found.layout).boundary !== undefined;
  const range = hasParts ? { path, start: Math.min(size, markBytes + dataStart), end: size } : undefined;
  const firstLine = 1 + countLines(head, 0, Math.min(dataStart, head.length));
  const format = actual === undefined ? opener : formats.named(actual);
  return { ...found, format, reader, source, firstLine, range, rows: undefined };
}

async function recognise(
  peek: TextInput['peek'],
  { all }: Formats,
  { options }: FormatInput,
): Promise<TextFormat> {
  // A line with more than an opening bracket on it.
  const head = await peek((bytes) => {
    const start = bytes.subarray(0, MOST_HEAD_BYTES).findIndex((byte) => byte > 0x20 && byte !== 0x5b);
    return (
      bytes.length >= MOST_HEAD_BYTES || (start >= 0 && lineEnd(bytes, start, bytes.length) < bytes.length)
    );
  });
  return (
    all.find((each): each is TextFormat => each.kind === 'text' && !!each.recognise?.(head, options)) ??
    Formats.usual
  );
}
