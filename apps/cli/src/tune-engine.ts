const FLAGS = [
  // Fifteen times V8's own, which spends longer optimising the code that opens and compiles than that code ever runs.
  '--interrupt-budget=2000000',
  // The same for a pair's own module, which is little but calls of conversions that all pairs share.
  '--wasm-tiering-budget=30000000',
  // Left alone, the heap grows to four times what the cached mappers take before the evicted ones are collected.
  '--heap-growing-percent=60',
];

/** These hold for the whole process, so they are no business of a library. They were measured on this V8 alone. */
export function tuneEngineForBatch(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of FLAGS) process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}
