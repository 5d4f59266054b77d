import { inspect, instantiate } from '@fieldcast/core/backend';
import type { Pair } from '../convert/job';
import type { TunedLayout, TunedRun, TunedState } from '../tuned-contract';
import { outputColumns } from '../write/table-columns';
import { NeedsGeneralPath } from './frame';
import { printRun } from './print-run';
import { viewOf } from './runtime/bytes';

/** Converts a few rows, and says whether to call it again. */
type ConvertRows = (
  input: Buffer,
  inView: DataView,
  start: number,
  end: number,
  output: Buffer,
  outView: DataView,
  state: TunedState,
) => boolean;

/** The byte-to-byte function for a pair, or undefined if the pair needs the general path. */
export function compileTuned(pair: Pair, layout: TunedLayout): TunedRun | undefined {
  const code = pair.compiled.backend === 'compiled' ? printTuned(pair, layout) : undefined;
  if (!code) return undefined;
  const convertRows = instantiate(code) as ConvertRows;
  return (input, start, end, output, state) => {
    const [inView, outView] = [viewOf(input), viewOf(output)];
    state.read = start;
    while (convertRows(input, inView, state.read, end, output, outView, state));
  };
}

function printTuned(pair: Pair, layout: TunedLayout): Parameters<typeof instantiate>[0] | undefined {
  const { program } = inspect(pair.compiled);
  const columns = layout.output.format === 'csv' ? outputColumns(pair.to) : undefined;
  const hasJsonCells =
    columns?.length === 0 || columns?.some(({ kind }) => ['record', 'list', 'dictionary'].includes(kind));
  if (program.depthLimit ?? hasJsonCells) return undefined;
  try {
    const { lines, scope } = printRun(pair, program, layout);
    return { source: lines.toString(), helpers: [...scope.helpers.keys()] };
  } catch (error) {
    if (error instanceof NeedsGeneralPath) return undefined;
    throw error;
  }
}
