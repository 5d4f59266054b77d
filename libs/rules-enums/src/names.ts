export function fold(name: string): string {
  return name.replace(/[\s_-]/g, '').toLowerCase();
}

/** The position of the only folded name that the text folds to, or -1. */
export function findName(text: string, foldedNames: readonly string[]): number {
  const folded = fold(text);
  const position = foldedNames.indexOf(folded);
  return position === foldedNames.lastIndexOf(folded) ? position : -1;
}

/** The position of a code, or -1. */
export function findCode(code: string | number, codes: readonly (string | number)[]): number {
  return codes.indexOf(typeof code === 'string' ? code.trim() : code);
}
