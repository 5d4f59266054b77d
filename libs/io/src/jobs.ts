// The steps of a conversion, for batches, workers and comparisons. Not covered by the compatibility promise.
export { type Pair, pairOf, sourceOf, targetOf, warningsOf } from './convert/pair';
export { ChunkConverter } from './pipeline/chunk-converter';
export { Delivery } from './pipeline/delivery';
export { type Job, type Notice, type Report, addNotice, describeNotice } from './pipeline/job';
export { ThreadPool } from './pipeline/pool';
export { type PairRunOptions, convertPair, convertRange, planConversion } from './pipeline/run';
export { splitRange } from './pipeline/split-ranges';
export { workerFile } from './pipeline/thread';
