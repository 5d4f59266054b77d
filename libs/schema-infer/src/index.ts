// Types from a sample of records. Not covered by the compatibility promise.
export type { DateOrder } from './date-patterns';
export { Observations, observeTable } from './observations';
export { printModel } from './print-model';
export { proposeTypes } from './propose-types';
