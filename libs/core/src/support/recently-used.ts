interface Link {
  older: Link;
  newer: Link;
}

interface Entry<Value> extends Link {
  readonly key: string;
  readonly value: Value;
  readonly size: number;
}

/**
 * A map that drops what was used longest ago, to stay within a count and a total size.
 * The package `lru-cache` does the same, but adds 6 kB gzipped to every bundle.
 */
export class RecentlyUsed<Value> {
  totalSize = 0;
  evictions = 0;
  private readonly entries = new Map<string, Entry<Value>>();
  /** Closes the ring of entries: the newest is older than it, and the oldest newer. */
  private readonly end = {} as Link;

  constructor(
    private readonly maxCount: number,
    private readonly maxSize = Infinity,
  ) {
    this.clear();
  }

  get count(): number {
    return this.entries.size;
  }

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry && entry !== this.end.older) {
      unlink(entry);
      this.append(entry);
    }
    return entry?.value;
  }

  /** A value that is too large by itself is not kept, and drives no other out. */
  set(key: string, value: Value, size = 0): void {
    const replaced = this.entries.get(key);
    if (replaced) this.remove(replaced);
    if (size > this.maxSize) return;
    const entry = { key, value, size, older: this.end, newer: this.end };
    this.entries.set(key, entry);
    this.append(entry);
    this.totalSize += size;
    while (this.count > this.maxCount || this.totalSize > this.maxSize) {
      this.remove(this.end.newer as Entry<Value>);
      this.evictions++;
    }
  }

  clear(): void {
    this.entries.clear();
    this.end.older = this.end.newer = this.end;
    this.totalSize = 0;
  }

  private append(link: Link): void {
    link.older = this.end.older;
    link.newer = this.end;
    link.older.newer = this.end.older = link;
  }

  private remove(entry: Entry<Value>): void {
    unlink(entry);
    this.entries.delete(entry.key);
    this.totalSize -= entry.size;
  }
}

function unlink({ older, newer }: Link): void {
  older.newer = newer;
  newer.older = older;
}
