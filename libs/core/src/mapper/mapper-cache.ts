import { LRUCache } from 'lru-cache';
import type { Structure } from '../schema/structure';
import type { CompiledMapper } from './compiled-mapper';
import type { MapperOptions } from './options';

export interface CacheStatistics {
  readonly hits: number;
  readonly misses: number;
  readonly evictions: number;
  /** How many mappers are kept now, and the characters of code that they hold. */
  readonly size: number;
  readonly codeSize: number;
}

interface Entry {
  readonly parts: readonly Structure[];
  readonly mapper: CompiledMapper;
}

/** Compiled mappers by the structure of what they were compiled from. */
export class MapperCache {
  private readonly entries: LRUCache<string, Entry>;
  private readonly counts = { hits: 0, misses: 0, evictions: 0 };

  constructor({ max = 1000, maxCodeSize = 64_000_000 }: MapperOptions['cache'] = {}) {
    this.entries = new LRUCache({
      max,
      maxSize: maxCodeSize,
      sizeCalculation: ({ mapper }) => mapper.source.length,
      dispose: (_entry, _key, reason) => void (reason === 'evict' && this.counts.evictions++),
    });
  }

  /** `compile` gets a short text that tells these parts from others. */
  obtain(parts: readonly Structure[], compile: (key: string) => CompiledMapper): CompiledMapper {
    let key = '';
    for (const { hash } of parts) key += `.${hash}`;
    const entry = this.entries.get(key);
    // Hashes may collide, so the texts decide. They are nearly always the very same strings.
    if (entry?.parts.every(({ text }, index) => text === parts[index]!.text)) {
      this.counts.hits++;
      return entry.mapper;
    }
    this.counts.misses++;
    const mapper = compile(key);
    this.entries.set(key, { parts, mapper });
    return mapper;
  }

  statistics(): CacheStatistics {
    return { ...this.counts, size: this.entries.size, codeSize: this.entries.calculatedSize };
  }

  clear(): void {
    this.entries.clear();
  }
}
