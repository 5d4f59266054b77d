import { pairOf } from '@fieldcast/io/jobs';
import { loadPair, type PairReference } from '@fieldcast/project';
import { type Conversion, convertFile, failureOf, type Outcome } from '../conversion';

export interface FileTask {
  readonly pair: PairReference;
  readonly conversion: Conversion;
}

/** Runs on a thread of the pool. */
export async function convertSmallFile({ pair, conversion }: FileTask): Promise<Outcome> {
  try {
    return await convertFile(pairOf(await loadPair(pair), pair.from, pair.to), conversion);
  } catch (error) {
    return failureOf(error);
  }
}
