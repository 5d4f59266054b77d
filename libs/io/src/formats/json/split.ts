import { afterBreak, BACKSLASH, CR, lastLineStart, lineEnd, QUOTE } from '../../bytes';
import type { Splitter } from '../text-format';
import { CLOSE_ARRAY, CLOSE_OBJECT, COMMA, isSpace, OPEN_ARRAY, OPEN_OBJECT } from './syntax';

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

/** Where an object starts that follows another, or 0. */
function objectAfterObject(bytes: Buffer, from: number, to: number): number {
  for (
    let at = bytes.indexOf(OPEN_OBJECT, from);
    at >= 0 && at < to;
    at = bytes.indexOf(OPEN_OBJECT, at + 1)
  ) {
    const gap = beforeSpace(bytes, at);
    if (bytes[(bytes[gap - 1] === COMMA ? beforeSpace(bytes, gap - 1) : gap) - 1] === CLOSE_OBJECT) return at;
  }
  return 0;
}

/** Of the objects from `start` on, the last that is nested no deeper than any before it. */
function lastOutermostObject(bytes: Buffer, start: number, end: number): number {
  let [last, depth] = [start, 0];
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte === QUOTE)
      for (at++; at < end && bytes[at] !== QUOTE; at++) at += Number(bytes[at] === BACKSLASH);
    else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) depth = Math.max(depth - 1, 0);
    else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
      if (depth++ === 0 && objectAfterObject(bytes, at, at + 1)) last = at;
    }
  }
  return last;
}

/** Enough to climb out of the lists within all but huge records. */
const EXAMINED_BYTES = 1 << 14;

export const splitDocument: Splitter = {
  /** Before an object that follows another. Never straight after a comma, which hides a `]` behind it. */
  cut(bytes, length, fresh) {
    for (let from = length, back = EXAMINED_BYTES; from > fresh; back *= 4) {
      const start = objectAfterObject(bytes, (from = Math.max(fresh, length - back)) + 1, length);
      if (start > 0) return lastOutermostObject(bytes, start, length);
    }
    let at = length;
    const isOpen = (byte = 0) => byte >= 0x80 || byte === CR || byte === COMMA || isSpace(byte);
    while (at > 0 && isOpen(bytes[at - 1])) at--;
    return at;
  },
  adviceIfTooLong:
    'Look for a quote that is never closed. What follows the records of a document has the same limit.',
};
