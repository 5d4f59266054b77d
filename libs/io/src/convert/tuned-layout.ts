import { lazy } from '../lazy';
import { Shapes } from '../read/shapes';
import { matchColumns } from '../read/table/columns';
import type { TunedLayout, TunedRun } from '../tuned-contract';
import type { Job, Pair } from './job';

const backEnd = lazy<typeof import('../tuned')>('./tuned');

function tunedInput({ mapper, from }: Pair, { input }: Job): TunedLayout['input'] | undefined {
  if (input.format === 'ndjson') return input;
  if (input.format !== 'csv' || input.padded || !/[,;|\t]/.test(input.delimiter)) return undefined;
  const { filled, slots, width } = matchColumns(Shapes.of(mapper), from, input.columns);
  if (slots.some((slot) => slot.column === undefined)) return undefined;
  return {
    format: 'csv',
    delimiter: input.delimiter.charCodeAt(0),
    columns: filled.slice(0, width).map((slot) => (slot ? String(slot.key) : null)),
    emptyColumns: filled.length - width,
    nullMarker: input.nullMarker,
    decimalMark: input.decimalMark ?? (input.doubtsPoints ? undefined : '.'),
  };
}

function tunedOutput({ output }: Job): TunedLayout['output'] | undefined {
  if (output.format === 'csv') return { ...output, delimiter: output.delimiter.charCodeAt(0) };
  return output.format === 'xlsx' ? undefined : { format: output.format };
}

const compiledRuns = new WeakMap<object, { readonly key: string; readonly run: TunedRun | undefined }>();

/** The byte-to-byte function for a job, if it has one. The files of a batch mostly share theirs. */
export function tunedRunFor(pair: Pair, job: Job): TunedRun | undefined {
  const [input, output] = [tunedInput(pair, job), tunedOutput(job)];
  if (!job.tuned || !input || !output) return undefined;
  const key = JSON.stringify([input, output]);
  const known = compiledRuns.get(pair.compiled);
  if (known?.key === key) return known.run;
  const run = backEnd().compileTuned(pair, { input, output });
  compiledRuns.set(pair.compiled, { key, run });
  return run;
}
