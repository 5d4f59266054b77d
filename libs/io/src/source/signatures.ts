// A file's first bytes, in hexadecimal.

export const GZIP = '1f8b';
export const ZIP = '504b0304';
/** How old workbooks start, and new ones with a password. */
export const COMPOUND_FILE = 'd0cf11e0';
