import { parseScalar } from '@fieldcast/core/internal';

export type NumberKind = 'int32' | 'int64' | 'float64' | 'decimal';

const SHORT_INTEGER = /^-?\d{1,9}$/;
const SHORT_FRACTION = /^-?\d+(?:\.\d+)?$/;
/** A float64 gives back any number of this many digits. */
const EXACT_DIGITS = 15;

/** `parseScalar`, with a short cut for the spellings that cannot lose digits. Adding zero turns -0 into 0. */
export function parseNumber(kind: NumberKind, text: string): unknown {
  if (kind === 'int32' && SHORT_INTEGER.test(text)) return Number(text) | 0;
  if (kind === 'float64' && text.length <= EXACT_DIGITS && SHORT_FRACTION.test(text)) return Number(text) + 0;
  return parseScalar(kind, text);
}
