// The IR, for back ends in other packages. Not covered by the compatibility promise.
export { evaluatorOf } from './ir/evaluate';
export { constant, isAtom, isConstant, NULL, operation, VALUE_TYPES } from './ir/expressions';
export type {
  Block,
  Constant,
  Each,
  Expression,
  FieldProgram,
  Guard,
  Helper,
  Nested,
  Operation,
  Program,
  RecordRoutine,
  Routine,
  Scan,
  ScanPiece,
  Statement,
  ValueType,
  Variable,
} from './ir/nodes';
export { FRACTION_DIGITS, LARGEST_OFFSET, MOST_SCANNED_DIGITS } from './ir/nodes';
export { inspect } from './mapper/inspection';
export { isInt32, isWithin, rangeOf } from './optimise/ranges';
export { BlockPrinter } from './print/block-printer';
export { Binding, Code, comment, joinCode, js, literal, propertyKey, sourceUrl } from './print/code';
export { ExpressionPrinter } from './print/expression-printer';
export { instantiate } from './print/instantiate';
export { Lines } from './print/lines';
export { ModuleScope } from './print/module-scope';
export type { TextReader } from './print/text-reader';
