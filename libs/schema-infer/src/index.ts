// Types from a sample of records. Not covered by the compatibility promise.
export { formatModel, printModel } from './format-model';
export type { DateOrder, Inference } from './guess';
export { inferModel, type InferOptions } from './infer-model';
