// Manifests, and running their jobs. Not covered by the compatibility promise.
export {
  type Conversion,
  type Failed,
  type Outcome,
  type Success,
  carryOut,
  checkInputUnchanged,
  convertFile,
  failureOf,
  runOptionsOf,
} from './conversion';
export { removeLeftovers } from './leftovers';
export { fileOptionsIn, readManifest } from './manifest';
export { type JobResult, type Observer, type Runner, runBatch } from './run-batch';
export { runLocally } from './run-locally';
export { stampOf, stampOfResults } from './stamp';
