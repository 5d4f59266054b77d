import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { fileError, messageOf, quote, UsageError } from './errors';
import { findRepeatedKey } from './repeated-key';

/** Reads a small file as editors save it, with or without a byte-order mark. */
export function readTextFile(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0) bytes.swap16();
  const isUtf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (!isUtf16 && !isUtf8(bytes)) throw new UsageError(`${path} is not valid UTF-8. Save it again as UTF-8.`);
  return bytes.toString(isUtf16 ? 'utf16le' : 'utf8').replace(/^\ufeff/, '');
}

export function readJsonFile(path: string): unknown {
  const text = readTextFile(path);
  const placeOf = (position: number) => `${path}, line ${text.slice(0, position).split(/\r\n?|\n/).length}`;
  let content: unknown;
  try {
    content = JSON.parse(text);
  } catch (error) {
    const position = /at position (\d+)/.exec(messageOf(error))?.[1];
    // The parser's message quotes the text, line breaks and all.
    const reason = messageOf(error).replace(/\p{Cc}+/gu, ' ');
    throw new UsageError(`${position ? placeOf(Number(position)) : path}: not valid JSON: ${reason}`);
  }
  const repeated = findRepeatedKey(text);
  if (!repeated) return content;
  throw new UsageError(
    `${placeOf(repeated.position)}: the key ${quote(repeated.key)} appears twice in one object. Remove or rename one.`,
  );
}
