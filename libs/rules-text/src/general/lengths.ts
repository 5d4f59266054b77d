// Lengths count code points. A surrogate without its partner counts as one.

let characters: Intl.Segmenter | undefined;

export function isWithinLength(text: string, length: number): boolean {
  return offsetAfter(text, length) === text.length;
}

export function padRight(text: string, width: number): string {
  let missing = width;
  for (let at = 0; at < text.length && missing > 0; at += unitsAt(text, at)) missing--;
  return text + ' '.repeat(missing);
}

export function truncate(text: string, length: number): string {
  const cut = offsetAfter(text, length);
  if (cut === text.length) return text;
  // Segmenting takes microseconds, and two printable ASCII characters never join.
  if (isPrintableAscii(text, cut - 1) && isPrintableAscii(text, cut)) return text.slice(0, cut);
  characters ??= new Intl.Segmenter('en', { granularity: 'grapheme' });
  // Whether a character ends at the cut depends on nothing past the next code point.
  return text.slice(0, characters.segment(text.slice(0, cut + 2)).containing(cut)!.index);
}

/** Where the text's first code points end. */
function offsetAfter(text: string, codePoints: number): number {
  let at = 0;
  for (let count = 0; count < codePoints && at < text.length; count++) at += unitsAt(text, at);
  return at;
}

function unitsAt(text: string, at: number): number {
  return text.codePointAt(at)! > 0xffff ? 2 : 1;
}

function isPrintableAscii(text: string, at: number): boolean {
  const unit = text.charCodeAt(at);
  return unit >= 32 && unit < 127;
}
