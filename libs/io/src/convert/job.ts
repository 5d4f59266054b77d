// Only for the old byte path.
export type { Pair } from './pair';
