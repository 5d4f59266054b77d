// The IR, for back ends in other packages. Not covered by the compatibility promise.
export { valueCheckOf } from './backends/interpreter/check-value';
export { evaluatorOf } from './ir/evaluate';
export { constant, isAtom, isConstant, NULL, operation, VALUE_TYPES } from './ir/expressions';
export type {
  Block,
  Each,
  Expression,
  Nested,
  Operation,
  Program,
  RecordRoutine,
  Routine,
  Statement,
  Variable,
} from './ir/nodes';
export { inspect } from './mapper/inspection';
export { rangeOf } from './optimise/ranges';
