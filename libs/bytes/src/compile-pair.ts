import { programOf } from '@fieldcast/core/inspect';
import { type ByteRequest, Compilation } from './compile/frame';
import { ModuleConversions } from './compile/module-conversions';
import { ModuleSource } from './compile/module-source';
import { NeedsGeneralPath } from './compile/needs-general-path';
import { RecordCompiler } from './compile/records';
import { convertRows } from './compile/rows';
import {
  ConversionLibrary,
  isShared,
  LibraryFull,
  type SharedConversion,
} from './compile/shared-conversions';
import { DATA_START } from './memory-map';
import { LEARNT_BYTES } from './run/key-learner';
import { Machine } from './run/machine';
import { compileUnit, type Unit } from './run/units';
import { assemble, type Extent } from './wasm/assemble';
import { printModule } from './wasm/print-module';

/** A pair and a layout, compiled. It can be posted to another thread, which then need not compile it. */
export interface ByteModule {
  readonly unit: Unit;
  readonly data: Uint8Array;
  /** The data of the shared conversions that it calls. Undefined if it has all its code in itself. */
  readonly shared: readonly Pick<SharedConversion, 'address' | 'data'>[] | undefined;
  /** By the address of their shape. */
  readonly keyTables: Compilation['keyTables'];
  /** Where in `data` keys that are met later go. */
  readonly learntKeys: number;
  /** The target fields to which left rows are put down. */
  readonly fields: readonly string[];
  readonly cells: Compilation['cells'];
}

/** Why a pair has no module, as it follows "because". */
export interface Declined {
  readonly declined: string;
}

/** Apart from the modules, since they cannot be posted. */
const sources = new WeakMap<ByteModule, ModuleSource>();
let ownLibrary = new ConversionLibrary();

function emitWith(request: ByteRequest, library: ConversionLibrary | undefined, alone: Extent = 'usual') {
  const compilation = new Compilation(request, programOf(request.compiled), DATA_START);
  const conversions = new ModuleConversions(compilation, library);
  // A call within a module takes a fraction of the time of one into another.
  const assembly = assemble(
    convertRows(compilation, new RecordCompiler(compilation, conversions)),
    library ? 'linked' : alone,
  );
  for (const { sites } of conversions.shared) for (const [id, site] of sites) compilation.sites.set(id, site);
  const shared = library && [...conversions.shared].map(({ address, data }) => ({ address, data }));
  return { assembly, compilation, shared };
}

function emit(request: ByteRequest, alone?: Extent) {
  try {
    return emitWith(request, request.sharesCode ? ownLibrary : undefined, alone);
  } catch (error) {
    if (!(error instanceof LibraryFull)) throw error;
    // Earlier modules have their own copies of the data, so the room can be given out again.
    ownLibrary = new ConversionLibrary();
    return emitWith(request, undefined, alone);
  }
}

function unlessDeclined<T>(work: () => T): T | Declined {
  try {
    return work();
  } catch (error) {
    if (error instanceof NeedsGeneralPath) return { declined: error.message };
    throw error;
  }
}

export function compileByteModule(request: ByteRequest): ByteModule | Declined {
  if (!Machine.get()) return { declined: 'WebAssembly, or memory for it, cannot be had here' };
  return unlessDeclined(() => {
    const { assembly, compilation, shared } = emit(request);
    const { data, keyTables, fields, cells } = compilation;
    const learntKeys = data.reserve(keyTables.size > 0 ? LEARNT_BYTES : 0);
    const compiled = {
      unit: compileUnit(assembly),
      data: data.toBytes(),
      shared,
      keyTables,
      learntKeys,
      fields,
      cells,
    };
    sources.set(compiled, new ModuleSource(compilation, assembly));
    return compiled;
  });
}

/** On a thread that was posted the module, it is emitted again, which gives the same numbers and addresses. */
export function sourceOf(compiled: ByteModule, request: () => ByteRequest): ModuleSource {
  if (!sources.has(compiled)) {
    const library = compiled.shared && new ConversionLibrary(compiled.shared.map(({ address }) => address));
    const { compilation, assembly } = emitWith(request(), library);
    sources.set(compiled, new ModuleSource(compilation, assembly));
  }
  return sources.get(compiled)!;
}

/** A pair's module in WebAssembly's text format, with nothing put off, and then each kernel that it imports. */
export function printByteModule(request: ByteRequest): string | Declined {
  return unlessDeclined(() => {
    const assemblies = new Map([['', emit(request, 'whole').assembly]]);
    for (const { imports } of assemblies.values()) {
      for (const each of imports)
        if (each.linkage === 'kernel' && !assemblies.has(each.name))
          assemblies.set(each.name, isShared(each) ? each.assembly : assemble(each));
    }
    return [...assemblies.values()].map(printModule).join('\n');
  });
}
