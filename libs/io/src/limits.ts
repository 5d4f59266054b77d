const MIB = 1 << 20;

/** The longest record. An unclosed quote is found out here, before it takes the memory. */
export const MAX_RECORD_BYTES = 16 * MIB;
export const RECORD_TOO_LONG = `the record is longer than the limit of ${MAX_RECORD_BYTES / MIB} MiB.`;

/** The deepest nesting of JSON objects and arrays. */
export const MAX_NESTING = 256;
