import type { OpenInput } from '@fieldcast/io/records';
import type { Pair } from '@fieldcast/io/jobs';
import type { FieldNode, FieldTree } from '../fields/field-tree';
import type { Findings } from '../findings/findings';
import type { JobOptions } from '../options';
import type { Draft } from '../draft';
import type { Side } from '../rows/batch';
import { matchByKey } from './by-key';
import { matchByPosition } from './by-position';
import { KeyReader } from './key-reader';
import type { Matching } from './matching';
import { ProgressMeter } from './progress-meter';
import { RowDiffer } from './row-differ';
import { Salvage } from './salvage';

/** Reads both sides to their ends, by key if there is one. */
export async function matchRecords(
  pair: Pair,
  tree: FieldTree,
  keyNodes: readonly FieldNode[],
  { input, legacy, ours, theirs }: { input: OpenInput; legacy: OpenInput; ours: Side; theirs: Side },
  options: JobOptions,
  findings: Findings,
  { records: counts }: Draft,
): Promise<void> {
  const keys = keyNodes.length > 0 ? new KeyReader(tree.top, keyNodes) : undefined;
  const differ = new RowDiffer({ pair, fields: tree.top, keys, isTable: !!legacy.header, findings, counts });
  const size = input.size === undefined || legacy.size === undefined ? undefined : input.size + legacy.size;
  const meter = new ProgressMeter(size, keys !== undefined, counts, options);
  const salvage = options.project && new Salvage(options.project, options, tree.top, keyNodes);
  const matching: Matching = {
    ours,
    legacy: theirs,
    differ,
    findings,
    counts,
    async pull(side) {
      const batch = await (side === 'ours' ? ours : theirs).next();
      if (batch) await meter.read(side, batch);
      return batch && salvage && side === 'ours' ? salvage.of(batch, ours) : batch;
    },
    pause: (share) => meter.joined(share),
  };
  // The size of a packed file says little about what it holds.
  const plainSize = input.range && legacy.range ? size : size && size * 32;
  return keys ? matchByKey(matching, keys, plainSize) : matchByPosition(matching);
}
