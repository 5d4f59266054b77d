import { FIRST_BEYOND_ASCII } from '../ascii';
import { countBreaks } from '../kernels/text/count-breaks';
import { decodeCodePage } from '../kernels/text/decode-code-page';
import { characterEntry, DATA_START, OVERRUN, TABLES } from '../memory-map';
import { Machine } from './machine';
import { compileKernel } from './units';

/**
 * Turns bytes into UTF-8, up to the first that means nothing, and counts them and their line breaks. The text is valid until
 * the next use of a module on this thread. Undefined if there is no memory for it.
 */
export type CodePageDecoder = (
  input: Uint8Array,
) => { readonly text: Buffer; readonly read: number; readonly lines: number } | undefined;

/** `characters` has one for each of the 256 bytes, or undefined for a byte that means nothing. */
export function codePageDecoder(characters: readonly (string | undefined)[]): CodePageDecoder | undefined {
  const machine = Machine.get();
  if (!machine) return undefined;
  const table = Int32Array.from(characters, (each) =>
    each === undefined ? 0 : characterEntry(Buffer.from(each)),
  );
  const keepsAscii = characters
    .slice(0, FIRST_BEYOND_ASCII)
    .every((each, byte) => each === String.fromCharCode(byte));
  const decode = machine.linkKernel(compileKernel(decodeCodePage(keepsAscii)));
  const count = machine.linkKernel(compileKernel(countBreaks));
  // The last byte of the text so far, so that a CRLF that two calls share counts once.
  let last = 0;
  return (input) => {
    const start = machine.tenant?.dataEnd ?? DATA_START;
    if (!machine.growTo(start + 4 * input.length + 2 * OVERRUN)) return undefined;
    const o = start + input.length + OVERRUN;
    machine.words.set(table, TABLES.codePage >> 2);
    machine.bytes.set(input, start);
    const [at, end] = decode(start, start + input.length, o) as [number, number];
    machine.bytes[o - 1] = last;
    last = machine.bytes[end - 1]!;
    return { text: machine.bytes.subarray(o, end), read: at - start, lines: count(o, end) as number };
  };
}
