import type { Pair } from '../convert/pair';
import { Formats } from '../formats/registry';
import { Shapes } from '../read/shapes';
import { matchColumns } from '../read/table/columns';
import { compileTuned } from '../tuned';
import type { TunedLayout, TunedRun } from '../tuned-contract';
import type { Job } from './job';

function layoutOf({ mapper, from, formats: own }: Pair, job: Job): TunedLayout | undefined {
  const formats = new Formats(own);
  const match = () => matchColumns(Shapes.of(mapper), from, job.input.columns ?? []);
  const input = formats.textOf(job.input)?.bytePath?.input(job.input, match, from);
  const output = formats.textOf(job.output)?.bytePath?.output(job.output);
  if (!input || !output || input.format === 'json') return undefined;
  if (input.format !== 'csv') return { input: { format: 'ndjson' }, output };
  if (input.keepsEmptyText || input.nullMarkers.length > 1) return undefined;
  return { input: { ...input, nullMarker: input.nullMarkers[0] }, output };
}

const compiledRuns = new WeakMap<object, { readonly key: string; readonly run: TunedRun | undefined }>();

/** The byte-to-byte function for a job, if it has one. The files of a batch mostly share theirs. */
export function tunedRunFor(pair: Pair, job: Job): TunedRun | undefined {
  const layout = job.tuned ? layoutOf(pair, job) : undefined;
  if (!layout) return undefined;
  const key = JSON.stringify(layout);
  const known = compiledRuns.get(pair.compiled);
  if (known?.key === key) return known.run;
  const run = compileTuned(pair, layout);
  compiledRuns.set(pair.compiled, { key, run });
  return run;
}
