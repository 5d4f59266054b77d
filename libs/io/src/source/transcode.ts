import { type CodePageDecoder, codePageDecoder } from '@fieldcast/bytes';
import { countLines } from '../bytes';
import { DataError } from '../errors';
import { lazy } from '../lazy';
import { ByteSource } from './byte-source';
import { ebcdicDecoder } from './ebcdic';

const iconv = lazy<typeof import('iconv-lite')>('iconv-lite');

const PIECE_BYTES = 1 << 17;
const MOST_BYTES_OF_A_CHARACTER = 3;

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

type Refuse = (line: number) => never;

/** The library also knows two encodings that turn bytes into digits. */
export const isKnownEncoding = (name: string): boolean =>
  ebcdicDecoder(name) !== undefined || (iconv().encodingExists(name) && !/^(base64|hex)$/i.test(name));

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
  const characters = singleByteCharacters(decoderOf(encoding));
  const decode = characters && codePageDecoder(characters);
  return ByteSource.of(
    decode ? byTable(source, decode, encoding, refuse) : byLibrary(source, encoding, refuse),
  );
}

/** What each byte means, if each is a character by itself. */
function singleByteCharacters(decoder: Decoder): (string | undefined)[] | undefined {
  const characters = Array.from({ length: 256 }, (_, byte) => decoder.write(Buffer.of(byte)));
  if (characters.some((each) => each.length !== 1)) return undefined;
  return characters.map((each) => (each === '\ufffd' ? undefined : each));
}

async function* byTable(
  source: ByteSource,
  decode: CodePageDecoder,
  encoding: string,
  refuse: Refuse,
): AsyncGenerator<Buffer, void> {
  const [input, output] = [
    Buffer.allocUnsafe(PIECE_BYTES),
    Buffer.allocUnsafe(PIECE_BYTES * MOST_BYTES_OF_A_CHARACTER),
  ];
  let line = 1;
  for (let length; (length = await source.read(input, 0, input.length));) {
    const decoded = decode(input.subarray(0, length));
    if (!decoded) {
      source.unread(input.subarray(0, length));
      return yield* byLibrary(source, encoding, refuse, line);
    }
    line += decoded.lines;
    if (decoded.read < length) refuse(line);
    yield output.subarray(0, decoded.text.copy(output));
  }
}

async function* byLibrary(
  source: ByteSource,
  encoding: string,
  refuse: Refuse,
  line = 1,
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
