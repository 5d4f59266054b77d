import { CR, LF, SPACE, SUB, TAB } from '../../ascii';
import { I32 } from '../../wasm/expressions';
import { kernel } from '../../wasm/function';

/** Cheaply false for nearly every row that is not blank. */
export const mayStartBlankRow = (byte: I32, delimiter: number): I32 => byte.le(SPACE).or(byte.eq(delimiter));

/** Whether a row holds nothing but delimiters, spaces and tabs, or is a DOS end-of-file mark. */
export const isBlankRow = kernel(
  'isBlankRow',
  { at: I32, delimiter: I32 },
  { isBlank: I32 },
  (f, { at, delimiter }) => {
    const next = I32.byteAt(at);
    f.increase(at, next.eq(SUB));
    f.while(next.eq(delimiter).or(next.isOneOf([SPACE, TAB])), () => f.increase(at));
    f.return({ isBlank: next.isOneOf([LF, CR]) });
  },
);
