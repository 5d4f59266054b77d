import { CR, LF, lineStart, QUOTE, sharedBuffer } from '../bytes';
import { MAX_RECORD_BYTES } from '../limits';
import type { InputLayout } from '../read/layout';
import type { ByteSource } from './byte-source';

export const CHUNK_BYTES = 1 << 20;
const FIRST_CHUNK_BYTES = 1 << 16;
/** A stream that hands over less than this has nothing more just now, so what there is gets converted. */
const TRICKLE_BYTES = 1 << 14;
const QUOTE_SEARCH_BYTES = 1 << 16;
const MOST_QUOTES_EXAMINED = 256;

/** Cuts bytes into chunks that end in a line break, and very probably between records. */
export class Chunker {
  /** How much to put in the next chunk. */
  size = FIRST_CHUNK_BYTES;
  /** Whether the chunks stopped at a line that is over the limit. */
  overlong = false;
  readonly #spare: Buffer[] = [];

  constructor(
    private readonly source: ByteSource,
    private readonly layout: InputLayout,
  ) {}

  /** The next chunk, a view from the start of a SharedArrayBuffer, to be given back with `release`. */
  async next(): Promise<Buffer | undefined> {
    let bytes = this.#spare.pop() ?? sharedBuffer(CHUNK_BYTES + 1);
    let wanted = Math.min(this.size, CHUNK_BYTES);
    let length = 0;
    for (;;) {
      const isLeftOver = this.source.hasLookAhead;
      const read = await this.source.read(bytes, length, wanted - length);
      if (read === 0) {
        if (length > 0 && bytes[length - 1] !== LF) bytes[length++] = LF;
        return length > 0 ? bytes.subarray(0, length) : undefined;
      }
      length += read;
      const isFull = length === wanted;
      const mayPause = read < TRICKLE_BYTES && (!isLeftOver || bytes[length - 1] === LF);
      const cut = isFull || mayPause ? this.#cut(bytes, length, isFull ? 0 : length - read) : 0;
      if (cut > 0) {
        this.source.unread(bytes.subarray(cut, length));
        return bytes.subarray(0, cut);
      }
      if (!isFull) continue;
      this.overlong = length > MAX_RECORD_BYTES + 1;
      if (this.overlong) return undefined;
      wanted = Math.min(wanted * 2, MAX_RECORD_BYTES + 2);
      if (wanted >= bytes.length) bytes = grown(bytes, wanted + 1);
    }
  }

  release(chunk: Buffer): void {
    if (chunk.buffer.byteLength === CHUNK_BYTES + 1) this.#spare.push(Buffer.from(chunk.buffer));
  }

  /** Where to end a chunk, or 0. Bytes before `fresh` were searched already. */
  #cut(bytes: Buffer, length: number, fresh: number): number {
    if (this.layout.format === 'json') {
      while (length > 0 && ((bytes[length - 1] ?? 0) >= 0x80 || bytes[length - 1] === CR)) length--;
      return length;
    }
    // A last CR may be half of CRLF.
    const found = lineStart(bytes.subarray(fresh), length - fresh - (bytes[length - 1] === CR ? 1 : 0));
    const cut = found && found + fresh;
    return cut && this.layout.format === 'csv'
      ? beforeOpenQuote(bytes, cut, this.layout.delimiter) || cut
      : cut;
  }
}

function grown(bytes: Buffer, size: number): Buffer {
  const larger = sharedBuffer(size);
  bytes.copy(larger);
  return larger;
}

/** Moves a cut back while the nearest quote before it looks like one that opens a cell. Only a guess. */
function beforeOpenQuote(bytes: Buffer, cut: number, delimiter: string): number {
  const isEdge = (at: number) => at < 0 || [delimiter.charCodeAt(0), LF, CR].includes(bytes[at] ?? 0);
  const floor = Math.max(0, cut - QUOTE_SEARCH_BYTES);
  for (let at = cut, examined = 0; at > floor && examined < MOST_QUOTES_EXAMINED; examined++) {
    const last = floor + bytes.subarray(floor, at).lastIndexOf(QUOTE);
    if (last < floor) break;
    for (at = last; bytes[at - 1] === QUOTE;) at--;
    if ((last - at) % 2 === 1) continue;
    if (!isEdge(at - 1) || isEdge(last + 1)) break;
    at = cut = lineStart(bytes, at);
  }
  return cut;
}
