export { defineFunction } from './define-function';
export type { FormulaFunction, FunctionDefinition, FunctionType } from './define-function';
export { type FormulaOptions, formulas } from './formulas';
