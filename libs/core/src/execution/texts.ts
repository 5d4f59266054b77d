// What the IR's text operations mean. Positions and lengths count code points, and half a pair counts as one.

const SPACE = 32;

export const upperCase = (text: string): string => text.toUpperCase();
export const lowerCase = (text: string): string => text.toLowerCase();
export const startsWith = (text: string, part: string): boolean => text.startsWith(part);
export const endsWith = (text: string, part: string): boolean => text.endsWith(part);
export const repeat = (text: string, count: number): string => text.repeat(Math.max(count, 0));

const isVisible = (unit: number) => unit > SPACE && unit < 0xa0;

/** Most text has nothing to trim, and looking at its ends is cheaper than the call. */
export function trim(text: string): string {
  return text !== '' && isVisible(text.charCodeAt(0)) && isVisible(text.charCodeAt(text.length - 1))
    ? text
    : text.trim();
}

export function trimEndSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === SPACE) end--;
  return text.slice(0, end);
}

export function lengthOf(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += unitsAt(text, at)) count++;
  return count;
}

export function slice(text: string, start: number, end: number): string {
  return text.slice(offsetOf(text, start), offsetOf(text, end));
}

export function indexOf(text: string, part: string): number {
  const offset = text.indexOf(part);
  return offset <= 0 ? offset : lengthOf(text.slice(0, offset));
}

export function lastIndexOf(text: string, part: string): number {
  const offset = text.lastIndexOf(part);
  return offset <= 0 ? offset : lengthOf(text.slice(0, offset));
}

export function replaceAll(text: string, part: string, replacement: string): string {
  return part === '' ? text : text.split(part).join(replacement);
}

export function splitCount(text: string, separator: string): number {
  return separator === '' ? 1 : text.split(separator).length;
}

export function splitPart(text: string, separator: string, position: number): string {
  return (separator === '' ? [text] : text.split(separator))[position] ?? '';
}

export function codePointAt(text: string, position: number): number {
  return position < 0 ? -1 : (text.codePointAt(offsetOf(text, position)) ?? -1);
}

function offsetOf(text: string, position: number): number {
  let at = 0;
  for (let count = 0; count < position && at < text.length; count++) at += unitsAt(text, at);
  return at;
}

function unitsAt(text: string, at: number): number {
  return text.codePointAt(at)! > 0xffff ? 2 : 1;
}
