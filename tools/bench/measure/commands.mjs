// Node arguments for Fieldcast's commands and their peers, for `runProcess`.
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { MODEL_PATH, standard } from '../workload/standard.mjs';

const inRepository = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const FIELDCAST = inRepository('apps/cli/bin/fieldcast.js');
export const HARNESS = inRepository('apps/harness/bin/fieldcast-harness.js');
export const ORDER_PAIR = ['--model', MODEL_PATH, '--from', standard.from, '--to', standard.to];

/** `fieldcast convert` on a file of the standard workload. */
export const convertOrders = (input, ...flags) => [
  FIELDCAST,
  'convert',
  input,
  ...ORDER_PAIR,
  '-q',
  ...flags,
];

/** What `fieldcast convert` takes by default. */
export const THREADS = Math.min(availableParallelism(), 4);

/** The same in DuckDB. */
export const ordersInDuckDb = (input, output) => [
  inRepository('tools/bench/peers/duckdb.mjs'),
  inRepository('tools/bench/workload/duckdb.sql'),
  input,
  output,
  String(THREADS),
];
