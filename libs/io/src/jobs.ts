// The steps of a conversion, for batches, workers and comparisons. Not covered by the compatibility promise.
export { ChunkConverter } from './convert/chunk-converter';
export { Delivery } from './convert/delivery';
export { type Job, type Pair, type Report, pairOf, warningsOf } from './convert/job';
export { mapRecord, problemOf } from './convert/map-record';
export { type PairRunOptions, convertPair, convertRange, planConversion } from './convert/run';
export { splitRange } from './source/split-ranges';
export type { ByteRange } from './source/stored-input';
export { ThreadPool } from './threads/pool';
