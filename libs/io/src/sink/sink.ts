/** Where bytes go. Finishing and committing are apart, so that two files can appear together or not at all. */
export interface Sink {
  /** The caller may reuse `bytes` once this has settled. `isCrowded` says that no core is free to write them meanwhile. */
  write(bytes: Uint8Array, isCrowded?: boolean): void | Promise<void>;
  /** Does all the writing that is left. */
  finish(): void | Promise<void>;
  /** Makes the finished output appear at once, and settles when that would outlast a power cut. */
  commit(): void | Promise<void>;
  /** Discards what can be discarded. */
  abort(): void;
}

/** The same sink, which throws what `explain` makes of its errors. */
export function withErrors(sink: Sink, explain: (error: unknown) => unknown): Sink {
  async function attempt(action: () => void | Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      throw explain(error);
    }
  }
  return {
    ...sink,
    write: (bytes) => attempt(() => sink.write(bytes)),
    finish: () => attempt(() => sink.finish()),
  };
}
