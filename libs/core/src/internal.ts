// For Fieldcast's own packages. Nothing here is covered by the compatibility promise.
export { DIAGNOSTIC_CODES, formatDiagnostic } from './diagnostics/diagnostic';
export { formatPath, showValue } from './execution/mapping-error';
export { parseScalar } from './execution/parse-scalar';
export { constant, isAtom, isConstant, NULL, operation, VALUE_TYPES } from './ir/expressions';
export * from './ir/nodes';
export { describeFields, inspect, printModule, typesInFiles } from './mapper/inspection';
export { compilerOf } from './mapper/registry';
export type { BlockBuilder } from './lower/block-builder';
export { scalarKindOf } from './lower/type-checks';
export * from './plugin/formula';
export { refuse } from './diagnostics/refusal';
export { formatSourcePath, type SourcePath } from './match/source-index';
export type { DescribedField } from './names/describe-field';
export { normaliseId } from './names/normalise-id';
export { formatTag } from './names/parse-name';
export { isInt32, isWithin } from './optimise/ranges';
export {
  type FieldOrigin,
  type FieldPlan,
  nestedPairOf,
  type PairPlan,
  pathsRead,
  type Plan,
} from './plan/plan';
export { BlockPrinter } from './print/block-printer';
export { Binding, type Code, comment, joinCode, js, literal, propertyKey, sourceUrl } from './print/code';
export { ExpressionPrinter } from './print/expression-printer';
export { instantiate } from './print/instantiate';
export { Lines } from './print/lines';
export { ModuleScope } from './print/module-scope';
export type { TextReader } from './print/text-reader';
export { elementOf, formatType } from './schema/type-expression';
export { didYouMean } from './support/did-you-mean';
export { isObject, unknownKeyIn } from './support/options';
