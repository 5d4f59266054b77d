import type { Cell } from '@fieldcast/io/format';
import type { PageSource } from './page-source';
import type { DataPage, PageDecoder } from './pages';

const NO_PAGE: DataPage = {
  definitions: new Uint8Array(0),
  repetitions: new Uint8Array(0),
  nextValue: () => null,
};

/** Steps through the entries of a column chunk: values, and nulls or empty lists at any depth. */
export class LeafReader {
  #page = NO_PAGE;
  #at = 0;

  constructor(
    private readonly source: PageSource,
    private readonly decoder: PageDecoder,
    /** Entries in the pages not yet read. */
    private unread: number,
  ) {}

  get isDone(): boolean {
    return this.unread <= 0 && this.#at >= this.#page.definitions.length;
  }

  /** Of the next entry. */
  definition(): number {
    this.#reachEntry();
    return this.#page.definitions[this.#at] ?? 0;
  }

  /** Of the next entry; 0, as for a new row, after the last. */
  repetition(): number {
    if (this.isDone) return 0;
    this.#reachEntry();
    return this.#page.repetitions[this.#at] ?? 0;
  }

  value(): Cell {
    this.skip();
    return this.#page.nextValue();
  }

  /** Passes an entry that has no value. */
  skip(): void {
    this.#reachEntry();
    this.#at++;
  }

  #reachEntry(): void {
    while (this.#at >= this.#page.definitions.length) {
      const { header, body } = this.source.next();
      this.#page = this.decoder.decode(header, body) ?? NO_PAGE;
      this.#at = 0;
      this.unread -= this.#page.definitions.length;
    }
  }
}
