import { pairOf } from '@fieldcast/io/jobs';
import { loadPair, type PairReference } from '@fieldcast/project';
import { type Conversion, convertFile, failureOf, type Outcome } from '../conversion';
import { Turns } from '../turns';

export interface FileTask {
  readonly pair: PairReference;
  readonly conversion: Conversion;
}

const turns = new Turns();

/** Runs on a thread of the pool. */
export async function convertSmallFile({ pair, conversion }: FileTask): Promise<Outcome> {
  try {
    const project = await loadPair(pair);
    return await turns.take((onConverted) =>
      convertFile(pairOf(project, pair.from, pair.to), conversion, { onConverted }),
    );
  } catch (error) {
    return failureOf(error);
  }
}
