import { CONVERSIONS } from '../memory-map';
import type { HostSite } from '../run/host-values';
import { compileUnit, type Unit } from '../run/units';
import { assemble, type Assembly } from '../wasm/assemble';
import type { WasmFunction } from '../wasm/body';
import type { Compilation } from './frame';
import { NeedsGeneralPath } from './needs-general-path';

/** What a running module may ask of its emitter: the JavaScript that it calls, and the functions that it has put off. */
export class ModuleSource {
  readonly sites: ReadonlyMap<number, HostSite>;
  /** The data of those functions. A module that puts any off shares no conversions, so it goes in their place. */
  lateData: Uint8Array = new Uint8Array(0);
  readonly #late: readonly WasmFunction[];
  readonly #units = new Map<number, Unit | undefined>();
  readonly #data: Compilation['data'] | undefined;

  constructor({ sites, data }: Compilation, { imports, late }: Assembly) {
    this.sites = sites;
    this.#late = imports.slice(0, late);
    this.#data = late > 0 ? data : undefined;
    this.#data?.continueAt(CONVERSIONS.start);
  }

  /** Undefined if only the general path can do its work. */
  lateUnit(index: number): Unit | undefined {
    if (!this.#units.has(index)) this.#units.set(index, this.#compile(this.#late[index]!));
    return this.#units.get(index);
  }

  #compile(definition: WasmFunction): Unit | undefined {
    try {
      const assembly = assemble(definition, 'whole');
      const data = this.#data!.toBytes();
      if (CONVERSIONS.start + data.length > CONVERSIONS.end) return undefined;
      this.lateData = data;
      return compileUnit(assembly);
    } catch (error) {
      if (error instanceof NeedsGeneralPath) return undefined;
      throw error;
    }
  }
}
