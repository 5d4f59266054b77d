import { copyBytes } from '@fieldcast/bytes';
import { codeOf, messageOf } from '@fieldcast/project';
import type { Gunzip } from 'node:zlib';
import { DataError } from '../errors';
import { ByteSource } from './byte-source';
import { freeMemory } from './free-memory';

const zlib = () => process.getBuiltinModule('node:zlib');

// zlib rests after each piece of input or output until the event loop turns, which is seldom during a conversion.
const INPUT_BYTES = 4 << 20;
const OUTPUT_BYTES = 16 << 20;
const SMALL_INPUT_BYTES = 1 << 14;
const SMALL_OUTPUT_BYTES = 1 << 18;
const MOST_AHEAD_BYTES = 24 << 20;
const BYTES_BETWEEN_TURNS = 1 << 18;
const NOTHING: Buffer = Buffer.alloc(0);

/** The content of every member of a gzip file. Zeros may pad them; anything else between or after is an error. */
export function gunzip(source: ByteSource, file: string): ByteSource {
  const inflater = new Inflater(source);
  return new ByteSource((target, offset, length) =>
    inflater.read(target, offset, length).catch((error: unknown) => {
      if (!codeOf(error)?.startsWith('Z_')) throw error;
      // The first header was recognised, so this is a later one.
      const reason = /header check/.test(messageOf(error))
        ? 'the gzip data is followed by something that is not gzip. Fetch the file again, or separate the two.'
        : `the gzip data is damaged or cut short (${messageOf(error)}). Fetch the file again.`;
      throw new DataError({ file, code: 'invalid-gzip', reason });
    }),
  );
}

/** Inflates on libuv's pool, a bounded way ahead of its reader. */
class Inflater {
  #input: Buffer = Buffer.allocUnsafe(INPUT_BYTES);
  /** zlib may still be reading it, until it has been fed from `#input`. */
  #earlierInput: Buffer | undefined;
  #filled = 0;
  #fed = 0;
  #isReading = false;
  #hasAllInput = false;
  /** What the last stream left unread. It starts with padding. */
  #rest: Buffer = NOTHING;

  #stream: Gunzip | undefined;
  /** The stream's latest input, and how much it had taken before. */
  #current = { piece: NOTHING, start: 0 };
  #isInflating = false;
  readonly #output: Buffer[] = [];
  #aheadBytes = 0;
  #bytesSinceTurn = 0;
  #failure: { readonly error: unknown } | undefined;
  #wake = () => {};

  constructor(private readonly source: ByteSource) {}

  async read(target: Buffer, offset: number, length: number): Promise<number> {
    // A reader that always finds bytes would never let zlib report, and so never let it go on.
    if (this.#bytesSinceTurn >= BYTES_BETWEEN_TURNS && this.#isInflating) {
      this.#bytesSinceTurn = 0;
      await new Promise((resolve) => setImmediate(resolve));
    }
    for (;;) {
      this.#readAhead();
      if (this.#aheadBytes > 0) return this.#take(target.subarray(offset, offset + length));
      if (this.#failure) throw this.#failure.error;
      if (this.#hasAllInput && !this.#isInflating) return 0;
      await new Promise<void>((resolve) => (this.#wake = resolve));
      this.#bytesSinceTurn = 0;
    }
  }

  #take(target: Buffer): number {
    let taken = 0;
    for (let piece; taken < target.length && (piece = this.#output.shift());) {
      const copied = copyBytes(piece, target, taken);
      taken += copied;
      if (copied < piece.length) this.#output.unshift(piece.subarray(copied));
      // Pieces come in order, so zlib and we are both done with a buffer after its last byte.
      else if (piece.byteOffset + copied === piece.buffer.byteLength) freeMemory(piece.buffer as ArrayBuffer);
    }
    this.#bytesSinceTurn += taken;
    if ((this.#aheadBytes -= taken) < MOST_AHEAD_BYTES) this.#stream?.resume();
    return taken;
  }

  /** Only `read` calls this, so a file is never read after its reader has given up and closed it. */
  #readAhead(): void {
    if (this.#isReading || this.#hasAllInput || this.#failure) return;
    if (this.#filled === INPUT_BYTES) {
      if (this.#fed < this.#filled) return;
      [this.#input, this.#earlierInput] = [
        this.#earlierInput ?? Buffer.allocUnsafe(INPUT_BYTES),
        this.#input,
      ];
      this.#filled = this.#fed = 0;
    }
    this.#isReading = true;
    this.source.read(this.#input, this.#filled, INPUT_BYTES - this.#filled).then((length) => {
      this.#isReading = false;
      this.#hasAllInput = length === 0;
      this.#filled += length;
      this.#feed();
    }, this.#fail);
  }

  #feed(): void {
    this.#wake();
    if (this.#isInflating) return;
    const piece = this.#nextPiece();
    if (piece.length === 0 && !(this.#hasAllInput && this.#stream)) return;
    const stream = (this.#stream ??= this.#open(piece));
    this.#isInflating = true;
    this.#current = { piece, start: stream.bytesWritten };
    if (piece.length === 0) return void stream.end();
    stream.write(piece, (error) => {
      // Node ends a stream at a zero after a member, and the listener for that takes over.
      if (error || stream !== this.#stream || this.#unread(stream).length > 0) return;
      this.#isInflating = false;
      this.#feed();
    });
  }

  #nextPiece(): Buffer {
    const rest = withoutPadding(this.#rest);
    this.#rest = NOTHING;
    if (rest.length > 0) return rest;
    const piece = this.#input.subarray(this.#fed, this.#filled);
    this.#fed = this.#filled;
    return this.#stream ? piece : withoutPadding(piece);
  }

  #unread({ bytesWritten }: Gunzip): Buffer {
    return this.#current.piece.subarray(bytesWritten - this.#current.start);
  }

  #open({ length }: Buffer): Gunzip {
    const stream = zlib().createGunzip({
      chunkSize: length < SMALL_INPUT_BYTES ? SMALL_OUTPUT_BYTES : OUTPUT_BYTES,
    });
    return stream
      .on('error', this.#fail)
      .on('data', (piece: Buffer) => {
        this.#output.push(piece);
        if ((this.#aheadBytes += piece.length) >= MOST_AHEAD_BYTES) stream.pause();
        this.#wake();
      })
      .on('end', () => {
        this.#rest = this.#unread(stream);
        stream.destroy();
        this.#stream = undefined;
        this.#isInflating = false;
        this.#feed();
      });
  }

  readonly #fail = (error: unknown) => {
    this.#failure ??= { error };
    this.#wake();
  };
}

function withoutPadding(bytes: Buffer): Buffer {
  let start = 0;
  while (start < bytes.length && bytes[start] === 0) start++;
  return bytes.subarray(start);
}
