// What @fieldcast/learn builds on. Not covered by the compatibility promise.
export { COMMON_OPTIONS } from './check-options';
export { compareJob, compareWith, failureOf } from './compare';
export { projectionOf } from './fields/projection';
export type { JobOptions } from './options';
export { planJobs } from './plan-jobs';
export { ResultFiles } from './report/files';
export type { Side } from './rows/batch';
export { cellEnd, decodeCell, decodeRow, isProblem, nextRow, type Value } from './rows/cells';
export { legacyReadOptions, openRows } from './rows/open-sides';
export { canonical, showValue } from './rows/values';
