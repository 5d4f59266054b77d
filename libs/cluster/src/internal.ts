export { runOnCluster } from './submit/batch';
export { convertOnCluster } from './submit/convert';
export type { ClusterConvertOptions } from './submit/convert';
export { startWorker } from './worker/start-worker';
