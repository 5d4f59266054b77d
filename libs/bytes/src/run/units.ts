import { assemble, type Assembly } from '../wasm/assemble';
import type { WasmFunction } from '../wasm/body';
import { encodeModule } from '../wasm/encode-module';
import type { Types } from '../wasm/signature';

/** A compiled module with the kernels that it imports. It can be posted to another thread, which shares its code. */
export interface Unit {
  readonly name: string;
  readonly module: object;
  readonly kernels: readonly Unit[];
}

/** Kernels vary with dialects and scans, so there is no end to them in principle. */
export const MOST_KERNELS = 2000;
const kernels = new Map<string, Unit>();

export function compileUnit(assembly: Assembly): Unit {
  return {
    name: assembly.functions[0]!.definition.name,
    module: new WebAssembly.Module(encodeModule(assembly)),
    kernels: assembly.imports.filter(({ linkage }) => linkage === 'kernel').map(compileKernel),
  };
}

export function compileKernel<P extends Types, R extends Types>(kernel: WasmFunction<P, R>): Unit {
  if (kernels.size >= MOST_KERNELS) kernels.clear();
  if (!kernels.has(kernel.name)) kernels.set(kernel.name, compileUnit(assemble(kernel)));
  return kernels.get(kernel.name)!;
}
