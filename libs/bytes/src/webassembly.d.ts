// What is used of WebAssembly's JavaScript interface, which TypeScript only has among the types of browsers.
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }
  class Instance {
    constructor(module: Module, imports: Record<string, Record<string, unknown>>);
    readonly exports: Record<string, unknown>;
  }
  class Memory {
    constructor(limits: { initial: number });
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }
  class Table {
    set(index: number, callee: unknown): void;
  }
  class RuntimeError extends Error {}
  function validate(bytes: Uint8Array): boolean;
}
