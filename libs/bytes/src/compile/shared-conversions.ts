import { CONVERSIONS } from '../memory-map';
import type { HostSite } from '../run/host-values';
import { assemble, type Assembly } from '../wasm/assemble';
import type { WasmFunction } from '../wasm/body';
import { kernel } from '../wasm/function';
import { ByForm, type Conversion, type ConversionForm, wholeConversion } from './conversion';
import { Compilation } from './frame';

/** A module that reads, converts and writes one scalar. It is emitted once, and keeps its data at one address. */
export interface SharedConversion extends Conversion {
  readonly assembly: Assembly;
  readonly address: number;
  readonly data: Uint8Array;
  readonly sites: ReadonlyMap<number, HostSite>;
  readonly mayLeaveOut: boolean;
}

export const isShared = (callee: WasmFunction): callee is SharedConversion => 'assembly' in callee;

/** There is no room for another conversion's data. */
export class LibraryFull extends Error {}

/**
 * Thousands of pairs have few forms of field between them. With a module for each pair of forms, a pair's own
 * module is little but calls: quick to compile, and calling code that the engine has long since optimised.
 */
export class ConversionLibrary {
  readonly #known = new ByForm<SharedConversion>();
  #count = 0;
  #end = CONVERSIONS.start;

  /** `addresses` are those that another thread gave the same conversions, in the order of their first use. */
  constructor(private readonly addresses: readonly number[] = []) {}

  obtain(form: ConversionForm, caller: Compilation): SharedConversion {
    return this.#known.obtain(form, () => this.#add(form, caller));
  }

  #add(form: ConversionForm, { request, program }: Compilation): SharedConversion {
    const address = this.addresses[this.#count] ?? this.#end;
    const compilation = new Compilation(request, program, address);
    let mayLeaveOut = false;
    const emit: ConversionForm['emit'] = (frame, o, at, leaveOut) =>
      form.emit(frame, o, at, () => ((mayLeaveOut = true), leaveOut()));
    const definition = wholeConversion({ ...form, emit }, compilation, kernel, `convert${this.#count++}`);
    const assembly = assemble(definition);
    const data = compilation.data.toBytes();
    if ((this.#end = address + data.length) > CONVERSIONS.end) throw new LibraryFull();
    return { ...definition, assembly, address, data, sites: compilation.sites, mayLeaveOut };
  }
}
