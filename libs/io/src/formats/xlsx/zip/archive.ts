import { codeOf, messageOf } from '@fieldcast/project';
import type { Entry } from 'yauzl';
import { lazy } from '../../../lazy';

const yauzl = lazy<typeof import('yauzl')>('yauzl');

const PACKED_PIECE_BYTES = 1 << 16;
const PIECE_BYTES = 1 << 18;
const STORED = 0;

/** An archive that cannot be unpacked. The message says why, as it follows a colon. */
export class ZipError extends Error {}

export type ReadAt = (position: number, length: number) => Buffer;

export interface Archive {
  /** Of its files, without the folders. */
  readonly names: readonly string[];
  /** Unpacks one file, and checks it at its end. `readAt` reads the archive, for a caller that follows progress. */
  unpack(name: string, readAt?: ReadAt): AsyncGenerator<Buffer>;
}

/** Lists a zip file. Nothing stays open. */
export async function openArchive(path: string): Promise<Archive> {
  const files = new Map<string, { entry: Entry; start: number }>();
  try {
    const zip = await yauzl().openPromise(path, { autoClose: false });
    try {
      for await (const entry of zip.eachEntry()) {
        if (entry.fileName.endsWith('/')) continue;
        if (files.has(entry.fileName)) throw new Error(`it holds ${entry.fileName} twice`);
        const { fileDataStart } = await zip.readLocalFileHeaderPromise(entry, { minimal: true });
        files.set(entry.fileName, { entry, start: fileDataStart });
      }
    } finally {
      zip.close();
    }
  } catch (error) {
    if (codeOf(error)) throw error;
    const isCut = messageOf(error).startsWith('End of central directory');
    throw new ZipError(isCut ? 'it is no zip archive, or one that is cut short' : messageOf(error));
  }
  return {
    names: [...files.keys()],
    unpack(name, readAt) {
      const file = files.get(name);
      if (!file) throw new ZipError(`it lacks ${name}`);
      return unpack(file.entry, () => packedPieces(path, file.start, file.entry.compressedSize, readAt));
    },
  };
}

async function* packedPieces(path: string, start: number, size: number, readAt?: ReadAt) {
  if (readAt) {
    for (let at = 0; at < size; at += PACKED_PIECE_BYTES)
      yield readAt(start + at, Math.min(PACKED_PIECE_BYTES, size - at));
  } else if (size > 0) {
    const { createReadStream } = process.getBuiltinModule('node:fs');
    yield* createReadStream(path, { start, end: start + size - 1 }) as AsyncIterable<Buffer>;
  }
}

/** The library's own streams check no checksum, and inflate in pieces too small to overlap with parsing. */
async function* unpack(entry: Entry, packed: () => AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const { crc32, createInflateRaw } = process.getBuiltinModule('node:zlib');
  const { pipeline } = process.getBuiltinModule('node:stream');
  const { fileName, compressionMethod } = entry;
  if (entry.isEncrypted()) throw new ZipError(`${fileName} has a password`);
  if (!entry.canDecodeFileData())
    throw new ZipError(`${fileName} is packed by method ${compressionMethod}, and only deflate is read`);
  const pieces: AsyncIterable<Buffer> =
    compressionMethod === STORED || entry.compressedSize === 0
      ? packed()
      : pipeline(packed(), createInflateRaw({ chunkSize: PIECE_BYTES }), () => {});
  let [size, checksum] = [0, 0];
  try {
    for await (const piece of pieces) {
      if ((size += piece.length) > entry.uncompressedSize) break;
      checksum = crc32(piece, checksum);
      yield piece;
    }
  } catch (error) {
    throw codeOf(error)?.startsWith('Z_')
      ? new ZipError(`${fileName} is damaged (${messageOf(error)})`)
      : error;
  }
  if (size !== entry.uncompressedSize || checksum !== entry.crc32)
    throw new ZipError(`${fileName} is damaged (its size or checksum is wrong)`);
}
