// V8's flags hold for the whole process, so they are no business of a library. These were measured on this V8 alone.

/** Fifteen times V8's own, which spends longer optimising code that runs for a moment than that code ever runs. */
const OPTIMISE_LATER = '--interrupt-budget=2000000';

/** Each of the young generation's two halves. Left alone, the main thread's grow to four times this. */
const SEMI_SPACE_MIB = 4;

const v8 = () => process.getBuiltinModule('node:v8');

function setFlags(...flags: string[]): void {
  if (process.versions.v8.startsWith('11.')) for (const flag of flags) v8().setFlagsFromString(flag);
}

export const tuneEngineForBatch = (): void =>
  setFlags(
    OPTIMISE_LATER,
    // The same for a pair's own module, which is little but calls of conversions that all pairs share.
    '--wasm-tiering-budget=30000000',
    // Left alone, the heap grows to four times what the cached mappers take before the evicted ones are collected.
    '--heap-growing-percent=60',
    // For the workers, which `holdYoungGeneration` would keep at their first size.
    `--min-semi-space-size=${SEMI_SPACE_MIB}`,
  );

/** A running thread's limit cannot be lowered, so its growth is stopped. Call it often: each new thread undoes that. */
export function holdYoungGeneration(): void {
  const young = v8()
    .getHeapSpaceStatistics()
    .find(({ space_name }) => space_name === 'new_space');
  if (young && young.space_size >= SEMI_SPACE_MIB * 2 ** 21) setFlags('--semi-space-growth-factor=1');
}

/** Call it once the threads have started: after any change of flags, Node compiles its own modules without its cache. */
export const tuneEngineForRejects = (): void => setFlags(OPTIMISE_LATER);
