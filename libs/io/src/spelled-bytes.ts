/**
 * UTF-8 as a string with a character for each byte. CSV and JSON escape it just as they would its text, and it is
 * read, posted and written by plain copies.
 */
export type SpelledBytes = string & { readonly isSpelledBytes: true };

export const spellBytes = (bytes: Buffer, start?: number, end?: number): SpelledBytes =>
  bytes.toString('latin1', start, end) as SpelledBytes;

/** Half a surrogate pair becomes U+FFFD. */
export const spellText = (text: string): SpelledBytes =>
  /[\x80-\uffff]/.test(text) ? spellBytes(Buffer.from(text)) : (text as SpelledBytes);

export const bytesOfSpelled = (spelled: string): Buffer => Buffer.from(spelled, 'latin1');
