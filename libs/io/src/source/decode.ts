import { isUtf8 } from 'node:buffer';
import { afterBreak, countLines, lineEnd } from '../bytes';
import { codeOf, messageOf, quote, UsageError } from '@fieldcast/project';
import { DataError } from '../errors';
import { lazy } from '../lazy';
import { ByteSource } from './byte-source';

const zlib = () => process.getBuiltinModule('node:zlib');
const streams = () => process.getBuiltinModule('node:stream');
const iconv = lazy<typeof import('iconv-lite')>('iconv-lite');

export const startsWith = (bytes: Buffer, hex: string): boolean =>
  bytes.toString('hex', 0, hex.length / 2) === hex;

export function gunzip(source: ByteSource, file: string): ByteSource {
  const unpacked = streams().pipeline(source.pieces(), zlib().createGunzip({ chunkSize: 1 << 18 }), () => {});
  async function* pieces(): AsyncGenerator<Buffer> {
    try {
      yield* unpacked as AsyncIterable<Buffer>;
    } catch (error) {
      if (!codeOf(error)?.startsWith('Z_')) throw error;
      const reason = `the gzip data is damaged or cut short (${messageOf(error)}). Fetch the file again.`;
      throw new DataError({ file, code: 'invalid-gzip', reason });
    }
  }
  return ByteSource.of(pieces());
}

const MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** A byte-order mark outranks the option. Without either, zero bytes among ASCII give UTF-16 away. */
export function detectEncoding(head: Buffer, asked: string | undefined): { name: string; markBytes: number } {
  const isAskedUtf8 = asked === undefined || /^utf-?8(-sig)?$/i.test(asked);
  // The library also knows two encodings that turn bytes into digits.
  if (!isAskedUtf8 && (!iconv().encodingExists(asked) || /^(base64|hex)$/i.test(asked))) {
    throw new UsageError(`Unknown encoding ${quote(asked)}. Use a name such as windows-1252 or shift_jis.`);
  }
  const mark = MARKS.find(([hex]) => startsWith(head, hex));
  if (mark) return { name: mark[1], markBytes: mark[0].length / 2 };
  if (asked !== undefined) return { name: isAskedUtf8 ? 'utf-8' : asked, markBytes: 0 };
  const zeros = [...head.subarray(0, 4)].map((byte) => (byte === 0 ? '0' : 'x')).join('');
  const names: Record<string, string> = {
    x0x0: 'utf-16le',
    '0x0x': 'utf-16be',
    x000: 'utf-32le',
    '000x': 'utf-32be',
  };
  return { name: names[zeros] ?? 'utf-8', markBytes: 0 };
}

/** The same text as UTF-8. Bytes that mean nothing in the encoding are an error, never a replacement. */
export function transcode(source: ByteSource, encoding: string, file: string): ByteSource {
  const decoder = iconv().getDecoder(encoding);
  const isUtf16 = /^(utf-?16|ucs-?2)/i.test(encoding);
  const invalid = isUtf16 ? /[\ud800-\udfff]/u : /[\ud800-\udfff\ufffd]/u;
  let line = 1;
  let held = '';
  let length = 0;

  function refuse(): never {
    const reason = `the text is not valid ${encoding}. Name the right encoding with --encoding.`;
    throw new DataError({ file, line, code: 'invalid-encoding', reason });
  }
  function encode(text: string): Buffer {
    const fault = text.search(invalid);
    const bytes = Buffer.from(fault < 0 ? text : text.slice(0, fault));
    line += countLines(bytes, 0, bytes.length);
    return fault < 0 ? bytes : refuse();
  }
  async function* pieces(): AsyncGenerator<Buffer> {
    for await (const piece of source.pieces()) {
      length += piece.length;
      const text = held + decoder.write(piece);
      held = /[\r\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
      yield encode(text.slice(0, text.length - held.length));
    }
    yield encode(held + (decoder.end() ?? ''));
    if (isUtf16 && length % 2 === 1) refuse();
  }
  return ByteSource.of(pieces());
}

export const NOT_UTF8 =
  'the text is not valid UTF-8. Name its encoding with --encoding; ' +
  'Excel on Western systems saves --encoding windows-1252.';

/** Where the first line that is not UTF-8 starts, or the length if all are. */
export function validUtf8Length(bytes: Buffer): number {
  if (isUtf8(bytes)) return bytes.length;
  for (let start = 0; ;) {
    const end = afterBreak(bytes, lineEnd(bytes, start, bytes.length), bytes.length);
    if (!isUtf8(bytes.subarray(start, end))) return start;
    start = end;
  }
}
