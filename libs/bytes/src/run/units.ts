import { isShared } from '../compile/shared-conversions';
import { assemble, type Assembly } from '../wasm/assemble';
import type { WasmFunction } from '../wasm/body';
import { encodeModule } from '../wasm/encode-module';
import type { Types } from '../wasm/signature';

/** A compiled module with the kernels that it imports. It can be posted to another thread, which shares its code. */
export interface Unit {
  readonly name: string;
  readonly module: object;
  readonly kernels: readonly Unit[];
  /** How many functions it has put off. */
  readonly late: number;
  /** A shared conversion's name means nothing outside its pair, while a kernel's says what it is. */
  readonly isShared?: boolean;
}

/** Kernels vary with dialects and scans, so there is no end to them in principle. */
export const MOST_KERNELS = 2000;
const kernels = new Map<string, Unit>();
const conversions = new WeakMap<Assembly, Unit>();

export function compileUnit(assembly: Assembly): Unit {
  return {
    name: assembly.functions[0]!.definition.name,
    module: new WebAssembly.Module(encodeModule(assembly)),
    kernels: assembly.imports
      .slice(assembly.late)
      .filter(({ linkage }) => linkage === 'kernel')
      .map(compileKernel),
    late: assembly.late,
  };
}

export function compileKernel<P extends Types, R extends Types>(kernel: WasmFunction<P, R>): Unit {
  const callee = kernel as WasmFunction;
  if (isShared(callee)) {
    const { assembly } = callee;
    if (!conversions.has(assembly)) conversions.set(assembly, { ...compileUnit(assembly), isShared: true });
    return conversions.get(assembly)!;
  }
  if (kernels.size >= MOST_KERNELS) kernels.clear();
  if (!kernels.has(kernel.name)) kernels.set(kernel.name, compileUnit(assemble(kernel)));
  return kernels.get(kernel.name)!;
}
