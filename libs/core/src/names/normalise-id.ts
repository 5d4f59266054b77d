/** Ids that are equal but for case, `_`, `-` and spaces normalise to the same text. */
export function normaliseId(id: string): string {
  return id.replace(/[_\- ]/g, '').toLowerCase();
}

/** Keeps only letters and digits, so that `Body Mass (g)` and `bodyMassG` are the same. */
export function looseId(id: string): string {
  return id
    .normalize()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '')
    .toLowerCase();
}
