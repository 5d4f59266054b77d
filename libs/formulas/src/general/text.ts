// Positions and lengths count code points, so no character is ever cut in two. Undefined is a failure.

/** Nested calls of `replace` would otherwise let a short formula fill the memory. */
export const LONGEST_GROWN_TEXT = 1_000_000;

export const upper = (text: string): string => text.toUpperCase();
export const lower = (text: string): string => text.toLowerCase();
export const trim = (text: string): string => text.trim();
export const contains = (text: string, part: string): boolean => text.includes(part);
export const startsWith = (text: string, part: string): boolean => text.startsWith(part);
export const endsWith = (text: string, part: string): boolean => text.endsWith(part);

export function length(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += unitsAt(text, at)) count++;
  return count;
}

export function substring(text: string, start: number, end: number): string | undefined {
  return start < 0 || end < start ? undefined : text.slice(offsetOf(text, start), offsetOf(text, end));
}

export function left(text: string, count: number): string | undefined {
  return substring(text, 0, count);
}

export function right(text: string, count: number): string | undefined {
  return count < 0 ? undefined : text.slice(offsetOf(text, length(text) - count));
}

export function padLeft(text: string, width: number, filler: string): string | undefined {
  if (width > LONGEST_GROWN_TEXT || length(filler) !== 1) return undefined;
  return filler.repeat(Math.max(width - length(text), 0)) + text;
}

export function replace(text: string, part: string, replacement: string): string | undefined {
  if (part === '') return text;
  const pieces = text.split(part);
  const size = text.length + (pieces.length - 1) * (replacement.length - part.length);
  return size > Math.max(text.length, LONGEST_GROWN_TEXT) ? undefined : pieces.join(replacement);
}

function offsetOf(text: string, position: number): number {
  let at = 0;
  for (let count = 0; count < position && at < text.length; count++) at += unitsAt(text, at);
  return at;
}

function unitsAt(text: string, at: number): number {
  return text.codePointAt(at)! > 0xffff ? 2 : 1;
}
