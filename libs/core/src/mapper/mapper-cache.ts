import type { Structure } from '../schema/structure';
import { Recent } from '../support/recent';
import type { MapperOptions } from './options';

export interface CacheStatistics {
  readonly hits: number;
  readonly misses: number;
  readonly evictions: number;
  /** How many mappers are kept now, and the characters of code that they hold. */
  readonly size: number;
  readonly codeSize: number;
}

interface Sized<T> {
  readonly value: T;
  readonly size: number;
}

interface Entry {
  readonly value: unknown;
  readonly parts: readonly Structure[];
}

/** Compiled mappers by the structure of what they were compiled from. */
export class MapperCache {
  private readonly entries: Recent<Entry>;
  private readonly counts = { hits: 0, misses: 0 };

  constructor({ max = 1000, maxCodeSize = 64_000_000 }: MapperOptions['cache'] = {}) {
    this.entries = new Recent(max, maxCodeSize);
  }

  /** A `name` has one place in the cache, whatever it stands for. `compile` gets the parts' hashes. */
  obtain<T>(parts: readonly Structure[], name: string | undefined, compile: (hashes: string) => Sized<T>): T {
    let hashes = '';
    for (const { hash } of parts) hashes += `.${hash}`;
    const key = name === undefined ? hashes : `=${name}`;
    const entry = this.entries.get(key);
    // Hashes may collide, so the texts decide. They are nearly always the very same strings.
    if (
      entry?.parts.length === parts.length &&
      entry.parts.every(({ text }, index) => text === parts[index]!.text)
    ) {
      this.counts.hits++;
      return entry.value as T;
    }
    this.counts.misses++;
    const { value, size } = compile(hashes);
    this.entries.set(key, { parts, value }, size);
    return value;
  }

  statistics(): CacheStatistics {
    const { evictions, size, weight } = this.entries;
    return { ...this.counts, evictions, size, codeSize: weight };
  }

  clear(): void {
    this.entries.clear();
  }
}
