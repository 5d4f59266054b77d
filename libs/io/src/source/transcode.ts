import { countLines } from '../bytes';
import { DataError } from '../errors';
import { lazy } from '../lazy';
import { ByteSource } from './byte-source';
import { ebcdicDecoder } from './ebcdic';

const iconv = lazy<typeof import('iconv-lite')>('iconv-lite');

/** The library also knows two encodings that turn bytes into digits. */
export const isKnownEncoding = (name: string): boolean =>
  ebcdicDecoder(name) !== undefined || (iconv().encodingExists(name) && !/^(base64|hex)$/i.test(name));

/** The same text as UTF-8. Bytes that mean nothing in the encoding are an error, never a replacement. */
export function transcode(source: ByteSource, encoding: string, file: string): ByteSource {
  const decoder = ebcdicDecoder(encoding) ?? iconv().getDecoder(encoding);
  const isUtf16 = /^(utf-?16|ucs-?2)/i.test(encoding);
  const invalid = isUtf16 ? /[\ud800-\udfff]/u : /[\ud800-\udfff\ufffd]/u;
  let line = 1;
  let held = '';
  let length = 0;

  function refuse(): never {
    const reason = [`the text is not valid ${encoding}. Name the right encoding with `, { option: 'encoding' }, '.'];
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

