import type { CompiledMapper } from '@fieldcast/core';
import type { TunedLayout, TunedRun } from '../tuned-contract';

/** The byte-to-byte function for a pair, or undefined if the pair needs the general path. */
export const compileTuned: (compiled: CompiledMapper, layout: TunedLayout) => TunedRun | undefined = () =>
  undefined;
