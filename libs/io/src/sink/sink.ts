/** Where bytes go. Finishing and committing are apart, so that two files can appear together or not at all. */
export interface Sink {
  /** The caller may reuse `bytes` once this has settled. */
  write(bytes: Uint8Array): void | Promise<void>;
  /** Does all the writing that is left. */
  finish(): void | Promise<void>;
  /** Makes the finished output appear. */
  commit(): void;
  /** Discards what can be discarded. */
  abort(): void;
}
