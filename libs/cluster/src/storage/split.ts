import { type ByteRange, type Pair, planConversion, splitRange } from '@fieldcast/io/jobs';
import type { InputLayout } from '@fieldcast/io/records';
import { runOptionsOf } from '@fieldcast/batch';
import type { MergeJob, Order, PartJob } from '../jobs';

export interface Split {
  /** Found as they are asked for, so that workers can start on the first. */
  readonly parts: Iterable<PartJob>;
  merging(parts: number): MergeJob;
}

/** Undefined for a file that is converted whole. */
export async function split(pair: Pair, order: Order): Promise<Split | undefined> {
  const { conversion, partBytes } = order;
  // Merely opening a workbook reads all of it.
  if (conversion.stamp.size <= partBytes || /\.xls[xm]$/i.test(conversion.input)) return undefined;
  const { job: layout, input, warnings } = await planConversion(pair, runOptionsOf(conversion));
  input.close();
  if (!input.range || input.range.end - input.range.start <= partBytes) return undefined;

  function* parts(range: ByteRange): Generator<PartJob> {
    let index = 0;
    for (const { start, end } of rangesOf(range, layout.input, partBytes))
      yield { ...order, kind: 'part', layout, index: index++, start, end };
  }
  return {
    parts: parts(input.range),
    merging: (parts) => ({ ...order, kind: 'merge', layout, parts, warnings }),
  };
}

function* rangesOf(whole: ByteRange, layout: InputLayout, partBytes: number): Generator<ByteRange> {
  let { start } = whole;
  while (start + 2 * partBytes < whole.end) {
    const [first, second] = splitRange({ ...whole, start, end: start + 2 * partBytes }, layout, partBytes);
    // Alone, it ends at the edge of what was looked at, which need not be between records.
    if (!first || !second) break;
    yield first;
    start = first.end;
  }
  yield* splitRange({ ...whole, start }, layout, partBytes);
}
