import type { Expression } from '../ir/nodes';
import type { BlockBuilder } from '../lower/block-builder';
import type { ScalarKind } from '../schema/types';
import type { Rule } from './rule';

// The seam to @fieldcast/formulas, which is a package of its own so that core needs no parser.

export interface FormulaValue {
  /** `null` only for a formula that is always null. */
  readonly kind: ScalarKind | 'null';
  /** If true, `value` may be null at run time, whatever its IR type says. */
  readonly nullable: boolean;
  readonly value: Expression;
  /** The names that it can have, if it is an enum. */
  readonly members?: readonly string[];
}

export interface FieldReference {
  /** `customer.name` is two steps. Each is a field's name or id. */
  readonly steps: readonly string[];
  /** Refuses the formula, pointing at this reference. */
  refuse(message: string): never;
}

export interface Formula {
  /** Each field that the formula reads, once. */
  readonly references: readonly FieldReference[];
  /** `inputs` lines up with `references`. `wanted` is what the result will be converted to, if anything. */
  lower(ir: BlockBuilder, inputs: readonly FormulaValue[], wanted: ScalarKind | undefined): FormulaValue;
}

export interface FormulaRule extends Rule {
  /** This and `lower` report what is wrong with a formula by `refuse`. */
  parseFormula(text: string): Formula;
}
