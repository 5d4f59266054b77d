import { afterBreak, CR, lastLineStart, lineEnd } from '../../bytes';
import type { Splitter } from '../text-format';
import { CLOSE_OBJECT, COMMA, isSpace, OPEN_OBJECT } from './syntax';

export const splitLines: Splitter = {
  cut: lastLineStart,
  boundary(bytes) {
    const end = lineEnd(bytes, 0, bytes.length);
    return end === bytes.length ? 0 : afterBreak(bytes, end, bytes.length);
  },
  hasOneRecordALine: true,
  adviceIfTooLong: 'Each line must hold one record.',
};

function beforeSpace(bytes: Buffer, at: number): number {
  while (at > 0 && isSpace(bytes[at - 1])) at--;
  return at;
}

export const splitDocument: Splitter = {
  /** Before the last object that follows another. Never straight after a comma, which hides a `]` behind it. */
  cut(bytes, length, fresh) {
    for (let at = length - 1; at > fresh; at--) {
      if (bytes[at] !== OPEN_OBJECT) continue;
      const gap = beforeSpace(bytes, at);
      if (bytes[(bytes[gap - 1] === COMMA ? beforeSpace(bytes, gap - 1) : gap) - 1] === CLOSE_OBJECT) return at;
    }
    let at = length;
    const isOpen = (byte = 0) => byte >= 0x80 || byte === CR || byte === COMMA || isSpace(byte);
    while (at > 0 && isOpen(bytes[at - 1])) at--;
    return at;
  },
  adviceIfTooLong: 'Look for a quote that is never closed. What follows the records of a document has the same limit.',
};
