import { type Pair, planConversion, splitRange } from '@fieldcast/io/jobs';
import { runOptionsOf } from '@fieldcast/batch';
import type { MergeJob, Order, PartJob } from '../jobs';

type ByteRange = Parameters<typeof splitRange>[0];

export interface Split {
  /** Found as they are asked for, so that workers can start on the first. */
  readonly parts: Iterable<PartJob>;
  merging(parts: number): MergeJob;
}

/** Undefined for a file that is converted whole. */
export async function split(pair: Pair, order: Order): Promise<Split | undefined> {
  const { conversion, partBytes } = order;
  if (conversion.stamp.size <= partBytes) return undefined;
  const { job: layout, input, range, warnings } = await planConversion(pair, runOptionsOf(conversion));
  input.close();
  if (!range || range.end - range.start <= partBytes) return undefined;

  const cut = (bytes: ByteRange) => splitRange(bytes, layout.input, partBytes, pair.formats);
  function* parts(whole: ByteRange): Generator<PartJob> {
    let index = 0;
    for (const { start, end } of rangesOf(whole, partBytes, cut))
      yield { ...order, kind: 'part', layout, index: index++, start, end };
  }
  return {
    parts: parts(range),
    merging: (parts) => ({ ...order, kind: 'merge', layout, parts, warnings }),
  };
}

function* rangesOf(
  whole: ByteRange,
  partBytes: number,
  cut: (bytes: ByteRange) => ByteRange[],
): Generator<ByteRange> {
  let { start } = whole;
  while (start + 2 * partBytes < whole.end) {
    const [first, second] = cut({ ...whole, start, end: start + 2 * partBytes });
    // Alone, it ends at the edge of what was looked at, which need not be between records.
    if (!first || !second) break;
    yield first;
    start = first.end;
  }
  yield* cut({ ...whole, start });
}
