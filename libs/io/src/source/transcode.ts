import { type CodePageDecoder, codePageDecoder, copyBytes } from '@fieldcast/bytes';
import { countLines } from '../bytes';
import { DataError } from '../errors';
import { lazy } from '../lazy';
import { ByteSource } from './byte-source';
import { ebcdicDecoder } from './ebcdic';
import { isWindows1252, WINDOWS_1252 } from './windows-1252';

const iconv = lazy<typeof import('iconv-lite')>('iconv-lite');

const PIECE_BYTES = 1 << 17;

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

type Refuse = (line: number) => never;

/** The library also knows two encodings that turn bytes into digits. */
export const isKnownEncoding = (name: string): boolean =>
  isWindows1252(name) ||
  ebcdicDecoder(name) !== undefined ||
  (iconv().encodingExists(name) && !/^(base64|hex)$/i.test(name));

const decoderOf = (encoding: string): Decoder => ebcdicDecoder(encoding) ?? iconv().getDecoder(encoding);

/** The same text as UTF-8. Bytes that mean nothing in the encoding are an error, never a replacement. */
export function transcode(source: ByteSource, encoding: string, file: string): ByteSource {
  const refuse: Refuse = (line) => {
    const reason = [
      `the text is not valid ${encoding}. Name the right encoding with `,
      { option: 'encoding' },
      '.',
    ];
    throw new DataError({ file, line, code: 'invalid-encoding', reason });
  };
  const characters = isWindows1252(encoding) ? WINDOWS_1252 : singleByteCharacters(decoderOf(encoding));
  const decode = characters && codePageDecoder(characters);
  const fromLibrary = (line: number) => ByteSource.of(byLibrary(source, encoding, refuse, line));
  return decode ? byTable(source, decode, refuse, fromLibrary) : fromLibrary(1);
}

/** What each byte means, if each is a character by itself. */
function singleByteCharacters(decoder: Decoder): (string | undefined)[] | undefined {
  const characters = Array.from({ length: 256 }, (_, byte) => decoder.write(Buffer.of(byte)));
  if (characters.some((each) => each.length !== 1)) return undefined;
  return characters.map((each) => (each === '\ufffd' ? undefined : each));
}

/** `otherwise` reads the rest, from a line on, should the decoder's memory run out. */
function byTable(
  source: ByteSource,
  decode: CodePageDecoder,
  refuse: Refuse,
  otherwise: (line: number) => ByteSource,
): ByteSource {
  const input = Buffer.allocUnsafe(PIECE_BYTES);
  let line = 1;
  let rest: ByteSource | undefined;
  let left: Buffer = Buffer.alloc(0);
  return new ByteSource(async (target, offset, room) => {
    if (rest) return rest.read(target, offset, room);
    if (left.length > 0) {
      const taken = copyBytes(left.subarray(0, room), target, offset);
      left = left.subarray(taken);
      return taken;
    }
    const piece = input.subarray(0, await source.read(input, 0, input.length));
    const result = decode(piece);
    if (!result) {
      source.unread(piece);
      return (rest = otherwise(line)).read(target, offset, room);
    }
    line += result.lines;
    if (result.read < piece.length) refuse(line);
    // The text does not outlast the next use of a module.
    left = Buffer.from(result.text.subarray(room));
    return copyBytes(result.text.subarray(0, room), target, offset);
  });
}

async function* byLibrary(
  source: ByteSource,
  encoding: string,
  refuse: Refuse,
  line: number,
): AsyncGenerator<Buffer, void> {
  const decoder = decoderOf(encoding);
  const isUtf16 = /^(utf-?16|ucs-?2)/i.test(encoding);
  const invalid = isUtf16 ? /[\ud800-\udfff]/u : /[\ud800-\udfff\ufffd]/u;
  let held = '';
  let length = 0;

  function encode(text: string): Buffer {
    const fault = text.search(invalid);
    const bytes = Buffer.from(fault < 0 ? text : text.slice(0, fault));
    line += countLines(bytes, 0, bytes.length);
    return fault < 0 ? bytes : refuse(line);
  }
  for await (const piece of source.pieces()) {
    length += piece.length;
    const text = held + decoder.write(piece);
    held = /[\r\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    yield encode(text.slice(0, text.length - held.length));
  }
  yield encode(held + (decoder.end() ?? ''));
  if (isUtf16 && length % 2 === 1) refuse(line);
}
