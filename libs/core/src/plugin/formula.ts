import type { Expression } from '../ir/nodes';
import type { BlockBuilder } from '../lower/block-builder';
import type { ScalarKind } from '../schema/types';
import type { Rule } from './rule';

// The seam to @fieldcast/formulas, which is a package of its own so that core needs no parser.

export interface FormulaType {
  readonly kind: ScalarKind;
  /** The names that it can have, if it is an enum. */
  readonly members?: readonly string[];
}

export interface FormulaInput extends FormulaType {
  readonly nullable: boolean;
  /** It is a list whose items are no plain values, so that they can only be counted. */
  readonly holdsRecords?: boolean;
  /**
   * Adds the steps that read and check the field. If it is nullable, a null ends the block with null. For a
   * list, the value is a list of `kind` values and nulls; a record among them is `true`.
   */
  read(ir: BlockBuilder): {
    readonly value: Expression;
    /** The scan of a decimal's text, where checking it has already made one. */
    readonly scanned?: ReturnType<BlockBuilder['scan']>;
  };
}

export interface FormulaResult {
  /** `null` only for a formula that is always null. */
  readonly kind: ScalarKind | 'null';
  readonly nullable: boolean;
  readonly isNull: Expression;
  /** Meaningless where `isNull` holds. */
  readonly value: Expression;
}

export interface FieldReference {
  /** `customer.name` is two steps. Each is a field's name or id. */
  readonly steps: readonly string[];
  /** The formula says what to do if it is null, so it may be, whatever its type. */
  readonly expectsNull: boolean;
  /** The path ends in a list, or leads through one to a field of its items. */
  readonly isList?: boolean;
  /** Refuses the formula, pointing at this reference. */
  refuse(message: string): never;
}

export interface Formula {
  /** Each field that the formula reads, once. */
  readonly references: readonly FieldReference[];
  /** `inputs` lines up with `references`. `wanted` is what the result will be converted to, if anything. */
  lower(ir: BlockBuilder, inputs: readonly FormulaInput[], wanted: FormulaType | undefined): FormulaResult;
}

export interface FormulaRule extends Rule {
  /**
   * This and `lower` report what is wrong with a formula by `refuse`. `dates` is the rule that has the `date`
   * tag, which knows the time zone.
   */
  parseFormula(text: string, dates?: Rule): Formula;
}
