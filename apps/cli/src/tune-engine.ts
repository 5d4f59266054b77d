// V8's flags hold for the whole process, so they are no business of a library. These were measured on this V8 alone.

/** Fifteen times V8's own, which spends longer optimising code that runs for a moment than that code ever runs. */
const OPTIMISE_LATER = '--interrupt-budget=2000000';

function setFlags(...flags: string[]): void {
  if (!process.versions.v8.startsWith('11.')) return;
  for (const flag of flags) process.getBuiltinModule('node:v8').setFlagsFromString(flag);
}

export const tuneEngineForBatch = (): void =>
  setFlags(
    OPTIMISE_LATER,
    // The same for a pair's own module, which is little but calls of conversions that all pairs share.
    '--wasm-tiering-budget=30000000',
    // Left alone, the heap grows to four times what the cached mappers take before the evicted ones are collected.
    '--heap-growing-percent=60',
  );

/** Call it once the threads have started: after any change of flags, Node compiles its own modules without its cache. */
export const tuneEngineForRejects = (): void => setFlags(OPTIMISE_LATER);
