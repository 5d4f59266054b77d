export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const BACKSLASH = 0x5c;

/** A buffer that worker threads can use without a copy. */
export const sharedBuffer = (size: number): Buffer => Buffer.from(new SharedArrayBuffer(size));

/** Where the line that holds `position` ends, before its line break. */
export function lineEnd(bytes: Buffer, position: number, end: number): number {
  while (position < end && bytes[position] !== LF && bytes[position] !== CR) position++;
  return position;
}

/** The position after the line break at `position`. */
export const afterBreak = (bytes: Buffer, position: number, end: number): number =>
  bytes[position] === CR && position + 1 < end && bytes[position + 1] === LF
    ? position + 2
    : Math.min(position + 1, end);

/** Where the line that holds `position` starts. */
export function lineStart(bytes: Buffer, position: number): number {
  while (position > 0 && bytes[position - 1] !== LF && bytes[position - 1] !== CR) position--;
  return position;
}

export function countLines(bytes: Buffer, start: number, end: number): number {
  let lines = 0;
  for (let at = start; at < end; at++) {
    if (bytes[at] === CR || (bytes[at] === LF && (at === start || bytes[at - 1] !== CR))) lines++;
  }
  return lines;
}

/** Whether `prefix` stands at `position`. */
export function hasAt(bytes: Buffer, position: number, prefix: Buffer): boolean {
  return bytes[position] === prefix[0] && prefix.equals(bytes.subarray(position, position + prefix.length));
}

/** Where the last line of `bytes[0..length)` starts, or 0 if no line break lies after `fresh`. */
export function lastLineStart(bytes: Buffer, length: number, fresh: number): number {
  // A last CR may be half of CRLF.
  const found = lineStart(bytes.subarray(fresh), length - fresh - (bytes[length - 1] === CR ? 1 : 0));
  return found && found + fresh;
}
