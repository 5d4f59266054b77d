import { isUtf8 } from 'node:buffer';
import { lazy } from '../../../lazy';
import { MAX_RECORD_BYTES } from '../../../limits';

const saxes = lazy<typeof import('saxes')>('saxes');

/** Longer strings get memory pages of their own, which makes them several times slower to create. */
const STRING_BYTES = 48 << 10;

/** A workbook that breaks the format's rules. The message says how, as it follows a colon. */
export class WorkbookError extends Error {}

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their namespace prefix, which differs from writer to writer. */
export interface XmlHandlers {
  open(name: string, attributes: Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

export interface XmlParser {
  write(text: string): unknown;
  close(): unknown;
}

/** Reads the repeated element of a large part in its usual spelling, several times faster than the parser. */
export interface Shortcut {
  readonly element: string;
  /** Takes the whole elements that it recognises from `start` on, and gives the position after them. */
  take(text: string, start: number): number;
}

/** A pattern for text that the parser would hand over unchanged. */
export const PLAIN_TEXT = String.raw`[^<>&\0-\x08\x0b-\x1f\ufffe\uffff]*`;

export const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export const isTrue = (attribute: string | undefined): boolean => attribute === '1' || attribute === 'true';

/** Reads `_x000D_`, which is how a workbook holds what XML cannot. */
export const unescapeText = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\dA-Fa-f]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    : text;

export function xmlParser(part: string, handlers: XmlHandlers): XmlParser {
  const parser = new (saxes().SaxesParser)<{ position: false; xmlns: false }>({
    position: false,
    xmlns: false,
  });
  parser.on('opentag', ({ name, attributes }) => handlers.open(localName(name), attributes));
  parser.on('closetag', ({ name }) => handlers.close?.(localName(name)));
  parser.on('text', (text) => handlers.text?.(text));
  parser.on('cdata', (text) => handlers.text?.(text));
  parser.on('error', ({ message }) => {
    throw new WorkbookError(`${part} is not valid XML (${message})`);
  });
  return parser;
}

/**
 * Lets the shortcut take over wherever the parser has just closed one of its elements. Whatever the shortcut
 * leaves goes to the parser, up to the end of the next such element.
 */
export function xmlParserWith(shortcut: Shortcut, part: string, handlers: XmlHandlers): XmlParser {
  const endTag = `</${shortcut.element}`;
  let isBetween = false;
  const parser = xmlParser(part, {
    open: (name, attributes) => handlers.open(name, attributes),
    text: (text) => handlers.text?.(text),
    close(name) {
      isBetween = name === shortcut.element;
      handlers.close?.(name);
    },
  });
  return {
    write(text) {
      for (let at = 0; at < text.length;) {
        if (isBetween) at = shortcut.take(text, at);
        const found = text.indexOf(`${endTag}>`, at);
        const last = found < 0 ? text.length : found + endTag.length;
        parser.write(text.slice(at, last));
        // Only the parser knows whether that is an end tag, or part of a comment.
        isBetween = false;
        if (found >= 0) parser.write('>');
        at = last + 1;
      }
    },
    close: () => parser.close(),
  };
}

/** A part as UTF-8, in pieces that are cut before a `<`, and so never within a tag or a character. */
export async function* wholeTags(part: string, pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const piece of asUtf8(pieces)) {
    const cut = piece.lastIndexOf('<');
    if (cut >= 0) yield Buffer.concat([rest, piece.subarray(0, cut)]);
    rest = cut >= 0 ? piece.subarray(cut) : Buffer.concat([rest, piece]);
    if (rest.length > MAX_RECORD_BYTES)
      throw new WorkbookError(`${part} has a text of more than ${MAX_RECORD_BYTES >> 20} MiB`);
  }
  yield rest;
}

/** One of the pieces of {@link wholeTags} as strings, again cut before a `<`. */
export function* decodePiece(part: string, piece: Buffer): Generator<string> {
  if (!isUtf8(piece)) throw new WorkbookError(`${part} is not valid UTF-8`);
  for (let start = 0, end; start < piece.length; start = end) {
    end = piece.indexOf('<', start + STRING_BYTES);
    if (end < 0) end = piece.length;
    yield piece.toString('utf8', start, end);
  }
}

/** The format allows UTF-16 too, after a byte-order mark. */
async function* asUtf8(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let convert: ((piece: Buffer) => Buffer) | undefined;
  for await (const piece of pieces) yield (convert ??= converterFor(piece))(piece);
}

function converterFor(head: Buffer): (piece: Buffer) => Buffer {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[head.toString('hex', 0, 2)];
  if (!encoding) return (piece) => piece;
  const decoder = new TextDecoder(encoding);
  return (piece) => Buffer.from(decoder.decode(piece, { stream: true }));
}
