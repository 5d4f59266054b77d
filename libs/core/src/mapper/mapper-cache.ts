import { LRUCache } from 'lru-cache';
import type { Structure } from '../schema/structure';
import type { MapperOptions } from './options';

/** What `mapper.cache.statistics()` gives. */
export interface CacheStatistics {
  /** How often a mapper was there already. */
  readonly hits: number;
  /** How often one had to be compiled. */
  readonly misses: number;
  /** How many were dropped to stay within `cache.max` and `cache.maxCodeSize`. */
  readonly evictions: number;
  /** How many are kept now. */
  readonly size: number;
  /** The characters of code that they hold. */
  readonly codeSize: number;
}

interface Sized<T> {
  readonly value: T;
  readonly size: number;
}

interface Entry extends Sized<unknown> {
  readonly parts: readonly Structure[];
}

/** Compiled mappers by the structure of what they were compiled from. */
export class MapperCache {
  private readonly entries: LRUCache<string, Entry>;
  private readonly counts = { hits: 0, misses: 0, evictions: 0 };

  constructor({ max = 1000, maxCodeSize = 64_000_000 }: MapperOptions['cache'] = {}) {
    this.entries = new LRUCache({
      max,
      maxSize: maxCodeSize,
      sizeCalculation: ({ size }) => size,
      dispose: (_entry, _key, reason) => void (reason === 'evict' && this.counts.evictions++),
    });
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
    this.entries.set(key, { parts, value, size });
    return value;
  }

  statistics(): CacheStatistics {
    return { ...this.counts, size: this.entries.size, codeSize: this.entries.calculatedSize };
  }

  clear(): void {
    this.entries.clear();
  }
}
