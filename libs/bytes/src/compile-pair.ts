import { inspect } from '@fieldcast/core/backend';
import { type ByteRequest, Compilation } from './compile/frame';
import { NeedsGeneralPath } from './compile/needs-general-path';
import { convertRows } from './compile/rows';
import { LEARNT_BYTES } from './run/key-learner';
import { Machine } from './run/machine';
import { compileUnit, type Unit } from './run/units';
import { assemble, type Assembly } from './wasm/assemble';
import { printModule } from './wasm/print-module';

/** A pair and a layout, compiled. It can be posted to another thread, which then need not compile it. */
export interface ByteModule {
  readonly unit: Unit;
  readonly data: Uint8Array;
  /** Where in that data keys that are met later go. */
  readonly learntKeys: number;
  /** The target fields to which left rows are put down. */
  readonly fields: readonly string[];
}

/** Why a pair has no module, as it follows "because". */
export interface Declined {
  readonly declined: string;
}

/** The JavaScript that a module calls, which cannot be posted. */
const hostSides = new WeakMap<ByteModule, Compilation>();

function emit(request: ByteRequest): { assembly: Assembly; compilation: Compilation } {
  const compilation = new Compilation(request, inspect(request.compiled).program);
  return { assembly: assemble(convertRows(compilation)), compilation };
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
    const { assembly, compilation } = emit(request);
    const { data, keyTables, fields } = compilation;
    const learntKeys = data.reserve(keyTables.size > 0 ? LEARNT_BYTES : 0);
    const compiled = { unit: compileUnit(assembly), data: data.toBytes(), learntKeys, fields };
    // It holds the pair's IR, which a batch of thousands should not keep without need.
    if (compilation.sites.length + keyTables.size > 0) hostSides.set(compiled, compilation);
    return compiled;
  });
}

/** On a thread that was posted the module, it is emitted again, which gives the same numbers and addresses. */
export function hostSideOf(compiled: ByteModule, request: () => ByteRequest): Compilation {
  if (!hostSides.has(compiled)) hostSides.set(compiled, emit(request()).compilation);
  return hostSides.get(compiled)!;
}

/** A pair's module in WebAssembly's text format, and then each kernel that it needs. */
export function printByteModule(request: ByteRequest): string | Declined {
  return unlessDeclined(() => {
    const assemblies = new Map([['', emit(request).assembly]]);
    for (const { imports } of assemblies.values()) {
      for (const each of imports)
        if (each.linkage === 'kernel' && !assemblies.has(each.name))
          assemblies.set(each.name, assemble(each));
    }
    return [...assemblies.values()].map(printModule).join('\n');
  });
}
