import { Shapes } from '../read/shapes';
import { matchColumns, type Slot } from '../read/table/columns';
import type { TunedLayout, TunedRun } from '../tuned-contract';
import type { Job, Pair } from './job';

import { compileTuned } from '../tuned';

function tunedInput({ mapper, from }: Pair, { input }: Job): TunedLayout['input'] | undefined {
  if (input.format === 'ndjson') return input;
  if (input.format !== 'csv' || input.padded || !/[,;|\t]/.test(input.delimiter)) return undefined;
  const { filled, slots, width } = matchColumns(Shapes.of(mapper), from, input.columns);
  const paths = new Map(slots.flatMap(pathsBelow));
  return {
    format: 'csv',
    delimiter: input.delimiter.charCodeAt(0),
    columns: Array.from({ length: width }, (_, column) => paths.get(column) ?? null),
    emptyColumns: filled.length - width,
    nullMarker: input.nullMarker,
    decimalMark: input.decimalMark ?? (input.doubtsPoints ? undefined : '.'),
  };
}

function pathsBelow({ key, column, parts }: Slot): [column: number, path: string[]][] {
  if (column !== undefined) return [[column, [String(key)]]];
  return parts.flatMap(pathsBelow).map(([below, path]) => [below, [String(key), ...path]]);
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
  const run = compileTuned(pair, { input, output });
  compiledRuns.set(pair.compiled, { key, run });
  return run;
}
