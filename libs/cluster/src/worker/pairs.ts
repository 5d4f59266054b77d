import { fingerprint, loadPair, type PairReference, readJsonFile } from '@fieldcast/project';
import { type Pair, pairOf } from '@fieldcast/io/jobs';
import type { Order } from '../jobs';
import { describeZoneData } from '../setup';
import type { WorkFolder } from '../storage/work-folder';
import { RefusedJob } from './failures';

/** What a worker's threads know of it. Plain data. */
export interface WorkerFacts {
  readonly roots: readonly string[];
  readonly config: string | false;
  readonly cwd: string;
  readonly setup: string;
}

const MOST_PAIRS = 256;
const pairs = new Map<string, Pair>();

export const loadOwn = ({ config, cwd }: WorkerFacts, modelFile: PairReference['modelFile']) =>
  loadPair({ project: { config, cwd, model: '' }, modelFile, from: '', to: '' });

/** Compiles a job's pair with the worker's own config and rules, if they give what the submitter's give. */
export async function pairFor(
  { conversion, setup }: Order,
  folder: WorkFolder,
  facts: WorkerFacts,
): Promise<Pair> {
  const known = pairs.get(conversion.fingerprint);
  if (known) return known;
  const { from, to } = conversion;
  const project = await loadOwn(facts, readJsonFile(folder.model) as PairReference['modelFile']);
  if (fingerprint(project, from, to) !== conversion.fingerprint) {
    // A submitter of 1.0 does not name its zone data.
    const difference =
      setup.includes('time zone data') && !setup.includes(describeZoneData())
        ? "its time zone data differs from the submitter's. Run the same release of Node.js on both."
        : "its rule versions or config differ from the submitter's. Install the same versions, and start it with the same config.";
    throw new RefusedJob(`${difference}\n  worker:    ${facts.setup}\n  submitter: ${setup}`);
  }
  const pair = pairOf(project, from, to);
  pairs.set(conversion.fingerprint, pair);
  const [oldest = ''] = pairs.keys();
  if (pairs.size > MOST_PAIRS) pairs.delete(oldest);
  return pair;
}
