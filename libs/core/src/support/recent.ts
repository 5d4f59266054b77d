/**
 * A map that forgets its least recently used entries. lru-cache does the same, but adds 6 kB gzipped to every
 * bundle.
 */
export class Recent<Value> {
  evictions = 0;
  /** The sum of the entries' weights. */
  weight = 0;
  private readonly entries = new Map<string, Entry<Value>>();
  /** Closes the ring of entries: the one after it is the oldest. */
  private readonly ends = { key: '', weight: 0 } as Entry<Value>;

  constructor(
    private readonly most: number,
    private readonly mostWeight = Infinity,
  ) {
    this.clear();
  }

  get size(): number {
    return this.entries.size;
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && entry !== this.ends.older) this.append(unlink(entry));
    return entry?.value;
  }

  /** An entry that is heavier than all may be together is not kept. */
  set(key: string, value: Value, weight = 0): void {
    this.remove(this.entries.get(key));
    if (weight > this.mostWeight) return;
    this.entries.set(key, this.append({ key, value, weight, older: this.ends, newer: this.ends }));
    this.weight += weight;
    for (; this.size > this.most || this.weight > this.mostWeight; this.evictions++)
      this.remove(this.ends.newer);
  }

  clear(): void {
    this.entries.clear();
    this.weight = 0;
    this.ends.older = this.ends.newer = this.ends;
  }

  private append(entry: Entry<Value>): Entry<Value> {
    const { ends } = this;
    entry.older = ends.older;
    entry.newer = ends;
    ends.older.newer = entry;
    ends.older = entry;
    return entry;
  }

  private remove(entry: Entry<Value> | undefined): void {
    if (!entry) return;
    this.entries.delete(unlink(entry).key);
    this.weight -= entry.weight;
  }
}

interface Entry<Value> {
  readonly key: string;
  readonly value: Value;
  readonly weight: number;
  older: Entry<Value>;
  newer: Entry<Value>;
}

function unlink<Value>(entry: Entry<Value>): Entry<Value> {
  entry.older.newer = entry.newer;
  entry.newer.older = entry.older;
  return entry;
}
