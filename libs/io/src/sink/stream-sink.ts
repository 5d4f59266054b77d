import type { Sink } from './sink';

const zlib = () => process.getBuiltinModule('node:zlib');
const streams = () => process.getBuiltinModule('node:stream/promises');

type Callback = (error?: Error | null) => void;

/** Waits for each write, so a slow reader slows the run down instead of filling the memory. */
export function nodeStreamSink(stream: NodeJS.WritableStream, signal?: AbortSignal): Sink {
  // Writing to a standard stream must not close it, and it never keeps the bytes that it was given.
  const { fd } = stream as { fd?: unknown };
  const isStandard = fd === 1 || fd === 2;
  let failure: Error | undefined;
  let interrupt: Callback = () => {};
  const fail = (error: Error) => interrupt((failure ??= error));
  const onClose = () => fail(new Error('The output stream was closed before the end.'));
  const onAbort = () => fail(signal?.reason as Error);
  stream.on('error', fail).on('close', onClose);
  signal?.addEventListener('abort', onAbort);

  const perform = (start: (done: Callback) => void) =>
    new Promise<void>((resolve, reject) => {
      interrupt = (error) => (error ? reject(error) : resolve());
      if (failure) reject(failure);
      else start(interrupt);
    });
  function detach(): void {
    stream.off('close', onClose);
    signal?.removeEventListener('abort', onAbort);
  }
  return {
    write: (bytes) => perform((done) => stream.write(isStandard ? bytes : Buffer.from(bytes), done)),
    finish: () => (isStandard ? undefined : perform((done) => stream.end(done))),
    commit() {
      detach();
      stream.off('error', fail);
    },
    abort() {
      detach();
      // Ending it would pass half a result off as a whole one.
      if (!isStandard) (stream as { destroy?: () => void }).destroy?.();
    },
  };
}

export function webStreamSink(stream: WritableStream<Uint8Array>): Sink {
  const writer = stream.getWriter();
  return {
    write: (bytes) => writer.write(new Uint8Array(bytes)),
    finish: () => writer.close(),
    commit: () => writer.releaseLock(),
    abort: () => void writer.abort(new Error('The conversion failed.')).catch(() => {}),
  };
}

export function gzipSink(sink: Sink): Sink {
  const gzip = zlib().createGzip({ chunkSize: 1 << 18 });
  const input = nodeStreamSink(gzip);
  const drained = streams().pipeline(gzip, async (pieces: AsyncIterable<Buffer>) => {
    for await (const piece of pieces) await sink.write(piece);
  });
  drained.catch(() => {});
  // The destination's own error says more than the aborted stream's.
  const explain = async (error: unknown) => {
    await drained;
    throw error;
  };
  return {
    write: (bytes) => Promise.resolve(input.write(bytes)).catch(explain),
    async finish() {
      gzip.end();
      await drained;
      await sink.finish();
    },
    commit: () => sink.commit(),
    abort() {
      input.abort();
      sink.abort();
    },
  };
}
