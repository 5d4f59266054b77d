import { lastLineStart, LF, sharedBuffer } from '../bytes';
import type { Format } from '../formats/format';
import { Formats } from '../formats/registry';
import type { Splitter } from '../formats/text-format';
import { MAX_RECORD_BYTES } from '../limits';
import type { InputLayout } from '../read/layout';
import type { ByteSource } from '../source/byte-source';
import { type FileSpan, readSpan } from '../source/file-span';
import { SpareBuffers } from './spare-buffers';

export const CHUNK_BYTES = 1 << 20;
const FIRST_CHUNK_BYTES = 1 << 16;
/** A stream that hands over less than this has nothing more just now, so what there is gets converted. */
const TRICKLE_BYTES = 1 << 14;

const FIRST_SEARCHED_BYTES = 1 << 13;

const chunks = new SpareBuffers(CHUNK_BYTES + 1);

export const splitterOf = (layout: InputLayout, formats?: readonly Format[]): Splitter =>
  new Formats(formats).textOf(layout)?.split?.(layout) ?? { cut: lastLineStart };

/** Cuts bytes into chunks, very probably between records. */
export class Chunker {
  /** How much to put in the next chunk. */
  size = FIRST_CHUNK_BYTES;
  /** How much of a span's end is read to find a cut. Once that is half of it, there are no more spans. */
  searched = FIRST_SEARCHED_BYTES;
  /** Whether the chunks stopped at a line that is over the limit. */
  overlong = false;

  constructor(
    private readonly source: ByteSource,
    private readonly splitter: Splitter,
  ) {}

  /** The next chunk as a place in the file, of which only the end has been read. If undefined, ask `next`. */
  nextSpan(): FileSpan | undefined {
    const [{ rest }, { searched }] = [this.source, this];
    const most = Math.min(this.size, CHUNK_BYTES, rest?.length ?? 0);
    if (!rest || most < 2 * searched) return undefined;
    const passed = most - searched;
    const cut = this.splitter.cut(
      readSpan({ ...rest, start: rest.start + passed, length: searched }),
      searched,
      0,
    );
    if (cut === 0) return undefined;
    this.source.skip(passed + cut);
    return { ...rest, length: passed + cut };
  }

  /** The next chunk, a view from the start of a SharedArrayBuffer, to be given back with `release`. */
  async next(): Promise<Buffer | undefined> {
    let bytes = chunks.take();
    let wanted = Math.min(this.size, CHUNK_BYTES);
    let length = 0;
    for (;;) {
      const isLeftOver = this.source.hasLookAhead;
      const read = await this.source.read(bytes, length, wanted - length);
      if (read === 0) {
        if (length > 0 && bytes[length - 1] !== LF) bytes[length++] = LF;
        if (length > 0) return bytes.subarray(0, length);
        this.release(bytes);
        return undefined;
      }
      length += read;
      const isFull = length === wanted;
      const mayPause = read < TRICKLE_BYTES && (!isLeftOver || bytes[length - 1] === LF);
      const cut = isFull || mayPause ? this.splitter.cut(bytes, length, isFull ? 0 : length - read) : 0;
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
    if (chunk.buffer.byteLength === chunks.size) chunks.release(chunk);
  }
}

function grown(bytes: Buffer, size: number): Buffer {
  const larger = sharedBuffer(size);
  bytes.copy(larger);
  return larger;
}
