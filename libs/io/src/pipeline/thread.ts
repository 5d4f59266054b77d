import { dirname, join } from 'node:path';
import type { Worker } from 'node:worker_threads';

/** Asks for the function that a built module exports as `name`. */
export interface Call {
  readonly file: string;
  readonly name: string;
  readonly task: unknown;
}

export type Reply = { readonly id: number } & ({ readonly result: unknown } | { readonly error: unknown });

/** A package's built worker. It goes by the package's manifest, so that it is found from source and from every bundle. */
export const workerFile = (manifest: string, name: string): string =>
  join(dirname(manifest), `dist/workers/${name}.js`);

let ownManifest: string | undefined;

export const ownWorkerFile = (name: string): string =>
  workerFile((ownManifest ??= require.resolve('@fieldcast/io/package.json')), name);

/** One worker thread. It is not from a pool library, since loading one takes longer than starting the thread. */
export class Thread {
  /** Once it has ended, every call fails. */
  hasEnded = false;
  readonly #worker: Worker;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  #calls = 0;

  constructor() {
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    this.#worker = new Worker(ownWorkerFile('serve'), { resourceLimits: { maxYoungGenerationSizeMb: 8 } })
      .on('message', (reply: Reply) => this.#settle(reply))
      .on('error', (error) => this.#end(error))
      .on('exit', (code) => this.#end(new Error(`A worker thread ended with code ${code}.`)));
  }

  /** How many calls have no reply yet. */
  get load(): number {
    return this.#waiting.size;
  }

  async call(call: Call): Promise<unknown> {
    const id = this.#calls++;
    this.#worker.postMessage({ id, ...call });
    this.#worker.ref();
    const reply = await new Promise<Reply>((resolve) => this.#waiting.set(id, resolve));
    if ('error' in reply) throw reply.error;
    return reply.result;
  }

  async stop(): Promise<void> {
    await this.#worker.terminate();
  }

  #settle(reply: Reply): void {
    this.#waiting.get(reply.id)?.(reply);
    this.#waiting.delete(reply.id);
    if (this.load === 0) this.#worker.unref();
  }

  #end(error: unknown): void {
    this.hasEnded = true;
    for (const id of this.#waiting.keys()) this.#settle({ id, error });
  }
}
