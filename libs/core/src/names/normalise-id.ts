/** Ids that are equal but for case, `_`, `-` and spaces normalise to the same text. */
export function normaliseId(id: string): string {
  return id.replace(/[_\- ]/g, '').toLowerCase();
}
