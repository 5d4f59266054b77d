import type { Block, Variable } from '@fieldcast/core/backend';
import { CONVERSIONS } from '../memory-map';
import type { HostSite } from '../run/host-values';
import { assemble, type Assembly } from '../wasm/assemble';
import type { WasmFunction } from '../wasm/body';
import { I32 } from '../wasm/expressions';
import { kernel } from '../wasm/function';
import { Compilation, Frame, POSITION, ROW_REASON } from './frame';

/** The IR of a conversion between two forms of field. */
export interface ConversionBody {
  readonly input: Variable;
  readonly block: Block;
}

const PARAMETERS = { o: I32, address: I32 };

/** In place of a position: the target has no value, and what stands for that is the caller's to write. */
export const LEFT_OUT = 0;

/** A module that reads, converts and writes one scalar. It is emitted once, and keeps its data at one address. */
export interface SharedConversion extends WasmFunction<typeof PARAMETERS, typeof POSITION> {
  readonly assembly: Assembly;
  readonly address: number;
  readonly data: Uint8Array;
  readonly sites: ReadonlyMap<number, HostSite>;
  readonly mayLeaveOut: boolean;
}

export const isShared = (callee: WasmFunction): callee is SharedConversion => 'assembly' in callee;

export type EmitConversion = (frame: Frame, o: I32, address: I32, leaveOut: () => void) => void;

/** There is no room for another conversion's data. */
export class LibraryFull extends Error {}

/**
 * Thousands of pairs have few forms of field between them. With a module for each pair of forms, a pair's own
 * module is little but calls: quick to compile, and calling code that the engine has long since optimised.
 */
export class ConversionLibrary {
  readonly #known = new WeakMap<ConversionBody, Map<string, SharedConversion>>();
  #count = 0;
  #end = CONVERSIONS.start;

  /** `addresses` are those that another thread gave the same conversions, in the order of their first use. */
  constructor(private readonly addresses: readonly number[] = []) {}

  /** `key` holds all that `emit` depends on besides the body. */
  obtain(
    { name, body }: { readonly name: string; readonly body: ConversionBody },
    key: string,
    caller: Compilation,
    emit: EmitConversion,
  ): SharedConversion {
    const known = this.#known.get(body) ?? new Map<string, SharedConversion>();
    const conversion = known.get(key) ?? this.#add(name, caller, emit);
    this.#known.set(body, known.set(key, conversion));
    return conversion;
  }

  #add(name: string, { request, program }: Compilation, emit: EmitConversion): SharedConversion {
    const address = this.addresses[this.#count] ?? this.#end;
    const compilation = new Compilation(request, program, address);
    let mayLeaveOut = false;
    const definition = kernel(`convert${this.#count++}:${name}`, PARAMETERS, POSITION, (f, parameters) => {
      const leaveOut = () => ((mayLeaveOut = true), f.return({ position: LEFT_OUT }));
      f.block((exit) => {
        emit(new Frame(f, compilation, exit), parameters.o, parameters.address, leaveOut);
        f.return({ position: parameters.o });
      });
      f.return({ position: -ROW_REASON });
    });
    const assembly = assemble(definition);
    const data = compilation.data.toBytes();
    if ((this.#end = address + data.length) > CONVERSIONS.end) throw new LibraryFull();
    return { ...definition, assembly, address, data, sites: compilation.sites, mayLeaveOut };
  }
}
