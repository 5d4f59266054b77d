import type { Block, Variable } from '@fieldcast/core/backend';
import { CONVERSIONS } from '../memory-map';
import type { HostSite } from '../run/host-values';
import { assemble, type Assembly } from '../wasm/assemble';
import type { WasmFunction } from '../wasm/body';
import { I32 } from '../wasm/expressions';
import { kernel, ownFunction } from '../wasm/function';
import { Compilation, Frame, POSITION } from './frame';

/** The IR of a conversion between two forms of field. */
export interface ConversionBody {
  readonly input: Variable;
  readonly block: Block;
}

const PARAMETERS = { o: I32, address: I32 };

/** In place of a position: the target has no value, and what stands for that is the caller's to write. */
export const LEFT_OUT = 0;

export type Conversion = WasmFunction<typeof PARAMETERS, typeof POSITION>;

/** A module that reads, converts and writes one scalar. It is emitted once, and keeps its data at one address. */
export interface SharedConversion extends Conversion {
  readonly assembly: Assembly;
  readonly address: number;
  readonly data: Uint8Array;
  readonly sites: ReadonlyMap<number, HostSite>;
  readonly mayLeaveOut: boolean;
}

export const isShared = (callee: WasmFunction): callee is SharedConversion => 'assembly' in callee;

export type EmitConversion = (frame: Frame, o: I32, address: I32, leaveOut: () => void) => void;

/** The part of a conversion that takes the values which its quick code gives up on. */
export const thoroughConversion = (
  name: string,
  compilation: Compilation,
  emit: EmitConversion,
): Conversion =>
  ownFunction(`thorough:${name}`, PARAMETERS, POSITION, (f, { o, address }) => {
    emit(new Frame(f, compilation), o, address, () => f.return({ position: LEFT_OUT }));
    f.return({ position: o });
  });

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
    const noting: EmitConversion = (frame, o, at, leaveOut) =>
      emit(frame, o, at, () => ((mayLeaveOut = true), leaveOut()));
    const thorough = thoroughConversion(name, compilation, noting);
    const definition = kernel(
      `convert${this.#count++}:${name}`,
      PARAMETERS,
      POSITION,
      (f, { o, address }) => {
        const leaveOut = () => f.return({ position: LEFT_OUT });
        new Frame(f, compilation).quickly(
          o,
          (quick) => noting(quick, o, address, leaveOut),
          () => f.return(f.call(thorough, { o, address })),
        );
        f.return({ position: o });
      },
    );
    const assembly = assemble(definition);
    const data = compilation.data.toBytes();
    if ((this.#end = address + data.length) > CONVERSIONS.end) throw new LibraryFull();
    return { ...definition, assembly, address, data, sites: compilation.sites, mayLeaveOut };
  }
}
