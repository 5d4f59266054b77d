import { type Pair, sourceOf } from '../convert/pair';
import type { Row } from '../formats/binary-format';
import type { Cell } from '../formats/cells';
import { printJson } from '../read/cell-text';
import { createBinder } from '../read/create-reader';
import { emptyReport, type Job } from './job';
import type { PipelineOptions, Receive } from './pipeline';
import { RecordConverter } from './record-converter';
import { spellText } from '../spelled-bytes';

/** Converts the rows of a binary format, on this thread. Their lines are absolute, so no report advances them. */
export async function convertRows(
  pair: Pair,
  job: Job,
  batches: AsyncIterable<readonly Row[]>,
  receive: Receive,
  { signal, encode }: PipelineOptions,
): Promise<void> {
  const binder = createBinder(sourceOf(pair), job.input);
  const converter = new RecordConverter(pair, job, encode);
  for await (const rows of batches) {
    const report = emptyReport();
    const tally = { written: 0, records: 0, filtered: 0, lines: 0 };
    for (const { line, cells } of rows) {
      tally.lines = line;
      const row = cells as Cell;
      if (!converter.take(binder.bind(row), binder, tally, report, () => spellText(printJson(row)))) break;
    }
    const { written, records, filtered } = tally;
    await receive(converter.output.subarray(0, written), {
      ...report,
      records,
      filtered,
      unknownKeys: [...binder.unknownKeys],
    });
    // Lets in signals and timers.
    await new Promise(setImmediate);
    signal?.throwIfAborted();
  }
}
