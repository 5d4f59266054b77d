const SPACE = 32;

export function trimSpaces(text: string): string {
  return text.trim();
}

/** Removes only what padding adds: a tab or line break at the end is data. */
export function trimEndSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === SPACE) end--;
  return text.slice(0, end);
}

export function upperCase(text: string): string {
  return text.toUpperCase();
}

export function lowerCase(text: string): string {
  return text.toLowerCase();
}
