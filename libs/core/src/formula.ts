// The seam to @fieldcast/formulas. Not covered by the compatibility promise.
export { refuse } from './diagnostics/refusal';
export { BlockBuilder } from './lower/block-builder';
export type { FieldReference, FormulaInput, FormulaResult, FormulaRule, FormulaType } from './plugin/formula';
