/** Settings as text, for searching and hashing. Unlike plain JSON it keeps functions and bigints. */
export const serialise = (settings: unknown): string =>
  JSON.stringify(settings, (_, value: unknown) =>
    typeof value === 'function' || typeof value === 'bigint' ? value.toString() : value,
  ) ?? '';
