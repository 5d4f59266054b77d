import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { fileError, messageOf, UsageError } from '../errors';

/** Reads a small JSON file as editors save it, with or without a byte-order mark. */
export function readJsonFile(path: string): unknown {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0) bytes.swap16();
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (!isUtf16 && !isUtf8(bytes)) throw new UsageError(`${path} is not valid UTF-8. Save it again as UTF-8.`);
  const text = bytes.toString(isUtf16 ? 'utf16le' : 'utf8');
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    const line = position ? `, line ${text.slice(0, Number(position)).split('\n').length}` : '';
    throw new UsageError(`${path}${line}: not valid JSON: ${messageOf(error)}`);
  }
}
