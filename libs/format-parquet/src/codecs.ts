import { brotliDecompressSync, gunzipSync, gzipSync } from 'node:zlib';
import type { CompressionCodec } from 'hyparquet';
import { snappyCompress } from 'hyparquet-writer/src/snappy.js';
import { snappyUncompress } from 'hyparquet/src/snappy.js';
import { FileFault } from './file-fault';

export type Compress = (page: Uint8Array) => Uint8Array;
/** `size` is what the page's header promises. */
export type Decompress = (packed: Uint8Array, size: number) => Uint8Array;

/** The codecs that are written, by the value of the option `compression`. */
export const WRITTEN_CODECS = { snappy: 'SNAPPY', gzip: 'GZIP', zstd: 'ZSTD', none: 'UNCOMPRESSED' } as const;
export type WrittenCodec = (typeof WRITTEN_CODECS)[keyof typeof WRITTEN_CODECS];

const ZSTD_LEVEL = 3;

/** Node 20 has no zstd of its own. */
let zstd: Promise<typeof import('@bokuweb/zstd-wasm')> | undefined;
const loadZstd = () =>
  (zstd ??= import('@bokuweb/zstd-wasm').then(async (library) => {
    await library.init();
    return library;
  }));

export async function loadCompressor(codec: WrittenCodec): Promise<Compress> {
  switch (codec) {
    case 'UNCOMPRESSED':
      return (page) => page;
    case 'SNAPPY':
      return snappyCompress;
    case 'GZIP':
      return (page) => gzipSync(page);
    case 'ZSTD': {
      const { compress } = await loadZstd();
      return (page) => compress(page, ZSTD_LEVEL);
    }
  }
}

export async function loadDecompressor(codec: CompressionCodec): Promise<Decompress> {
  switch (codec) {
    case 'UNCOMPRESSED':
      return (packed) => packed;
    case 'SNAPPY':
      return (packed, size) => {
        const page = new Uint8Array(size);
        snappyUncompress(packed, page);
        return page;
      };
    case 'GZIP':
      return (packed, size) => gunzipSync(packed, { maxOutputLength: size });
    case 'BROTLI':
      return (packed, size) => brotliDecompressSync(packed, { maxOutputLength: size });
    case 'ZSTD': {
      const { decompress } = await loadZstd();
      return (packed, size) => decompress(packed, { defaultHeapSize: size });
    }
    case 'LZ4':
      return (await import('hyparquet-compressors')).decompressLz4;
    case 'LZ4_RAW':
      return (await import('hyparquet-compressors')).decompressLz4Raw;
    default:
      throw new FileFault(`its compression (${codec}) is not supported`);
  }
}
