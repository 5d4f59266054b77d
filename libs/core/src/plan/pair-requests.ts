import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { isFor, nameOf, NO_SETTINGS, type Overrides, type PairSettings } from '../overrides/overrides';
import type { Schema } from '../schema/types';
import type { NestedPairs, PairPlan, PairRequest } from './plan';

const KEYS = ['from', 'to', 'settings', 'patches', 'isFallback', 'chosen'] as const;

/** The pairs that a plan needs, each once, with their indexes and their overrides. */
export class PairRequests {
  /** Planning a pair may add to it, so it is a work list, and deep types need no deep stack. */
  readonly all: { readonly request: PairRequest; readonly index: number }[] = [];
  /** The settings of the entries in "nested" that some pair has. */
  private readonly listed = new Set<PairSettings>();
  private count = 0;

  constructor(private readonly nested: Overrides['nested']) {}

  /** The index of the pair. */
  add(wanted: PairRequest): number {
    const known = this.all.find(({ request }) => KEYS.every((key) => request[key] === wanted[key]));
    if (known) return known.index;
    this.all.push({ request: wanted, index: this.count });
    return this.count++;
  }

  /** An index for a pair that is planned on the spot. */
  reserve(): number {
    return this.count++;
  }

  /** `holder` is the pair that holds the record directly, and not in a list. */
  nest(from: Schema, to: Schema, holder: PairRequest | undefined): NestedPairs {
    const settings = this.settingsFor(from, to);
    const isFallback =
      holder !== undefined && !(from.variants && to.variants) && isUpdatedInPlace(holder, settings);
    return {
      pair: this.add({ from, to, settings, patches: false, isFallback }),
      patchPair:
        isFallback && holder.patches
          ? this.add({ from, to, settings, patches: true, isFallback: false })
          : undefined,
    };
  }

  settingsFor(from: Schema, to: Schema): PairSettings {
    const root = this.all[0]!.request;
    return this.listedFor(from, to) ?? (from === root.from && to === root.to ? root.settings : NO_SETTINGS);
  }

  /** The overrides that "nested" has for a pair. */
  listedFor(from: Schema, to: Schema): PairSettings | undefined {
    const settings = this.nested.find((entry) => isFor(entry, from, to))?.settings;
    if (settings) this.listed.add(settings);
    return settings;
  }

  reportIdleEntries(pairs: readonly PairPlan[], report: Diagnostic[]): void {
    for (const entry of this.nested) {
      if (this.listed.has(entry.settings)) continue;
      const isRepeat = pairs.slice(1).some((pair) => isFor(entry, pair.from, pair.to));
      const [source, target] = [nameOf(entry.from), nameOf(entry.to)];
      const fault = isRepeat ? ' twice. Merge them.' : ', but no field needs that pair.';
      report.push(
        diagnostic('invalid-override', { type: target }, `"nested" has ${source} → ${target}${fault}`),
      );
    }
  }
}

/** What a factory made may be immutable, and a variant may be of another type than the target that is there. */
export function isUpdatedInPlace(holder: PairRequest, { factory, variants }: PairSettings): boolean {
  return (holder.patches || holder.isFallback) && !factory && !variants;
}
