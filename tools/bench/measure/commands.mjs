// Node arguments for Fieldcast's commands, for `runProcess`.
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
