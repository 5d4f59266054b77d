import type { Duplex } from 'node:stream';
import type { ConvertSummary } from '../options';
import type { ConvertStreamOptions } from './convert-options';
import { convert } from './convert';

const streams = () => process.getBuiltinModule('node:stream');

/**
 * A Node stream that takes the bytes of a file and gives the converted bytes. It fails with the error that
 * {@link convert} would throw. `summary` settles when the run ends.
 *
 * A stream has no name, so the input is recognised by its content, and the output takes the same format unless
 * `outputFormat` is given. A slow reader slows the run down, and destroying the stream stops it.
 *
 * @example
 * const converter = createConvertStream({ model: 'model.json', from: 'Old', to: 'New', outputFormat: 'ndjson' });
 * await pipeline(request, converter, response);
 * const { written } = await converter.summary;
 */
export function createConvertStream(
  options: ConvertStreamOptions,
): Duplex & { readonly summary: Promise<ConvertSummary> } {
  const { Duplex, PassThrough, Writable } = streams();
  const input = new PassThrough();
  const stopped = new AbortController();
  let resume = () => {};

  const duplex = new Duplex({
    write: (bytes: Buffer, _, done) => void input.write(bytes, () => done()),
    final(done) {
      input.end();
      done();
    },
    read() {
      const waiting = resume;
      resume = () => {};
      waiting();
    },
    destroy(error, done) {
      stopped.abort(error ?? undefined);
      done(error);
    },
  });
  const output = new Writable({
    write(bytes: Buffer, _, done) {
      if (duplex.push(bytes)) done();
      else resume = done;
    },
  });

  const signal = options.signal ? AbortSignal.any([options.signal, stopped.signal]) : stopped.signal;
  const summary = convert({ ...options, input, output, signal });
  summary.then(
    () => duplex.push(null),
    (error: Error) => duplex.destroy(error),
  );
  return Object.assign(duplex, { summary });
}

/**
 * The same as {@link createConvertStream}, for `pipeThrough`. An error reaches the caller through `readable`.
 *
 * @example
 * const converter = createConvertWebStream({ model: 'model.json', from: 'Old', to: 'New', outputFormat: 'json' });
 * const { body } = await fetch(url);
 * const records = await new Response(body.pipeThrough(converter)).json();
 */
export function createConvertWebStream(options: ConvertStreamOptions): {
  readonly readable: ReadableStream<Uint8Array>;
  readonly writable: WritableStream<Uint8Array>;
  readonly summary: Promise<ConvertSummary>;
} {
  const duplex = createConvertStream(options);
  const pieces = duplex[Symbol.asyncIterator]() as AsyncIterator<Uint8Array, undefined>;
  // The error reaches the caller through `readable`, even if nobody is reading yet.
  duplex.on('error', () => {});
  // By hand, because Node 20's `Duplex.toWeb` counts its queue in chunks and so barely holds a writer back.
  return {
    readable: new ReadableStream({
      async pull(controller) {
        const { done, value } = await pieces.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
      cancel: () => void duplex.destroy(),
    }),
    writable: new WritableStream({
      write: (bytes) =>
        new Promise((resolve, reject) => {
          duplex.write(bytes, (error) => (error ? reject(duplex.errored ?? error) : resolve()));
        }),
      close: () => void duplex.end(),
      abort: (reason: Error) => void duplex.destroy(reason),
    }),
    summary: duplex.summary,
  };
}
