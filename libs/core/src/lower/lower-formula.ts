import type { Diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { NULL, operation } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import type { FormulaOrigin } from '../plan/plan';
import type { FormulaResult, FormulaType } from '../plugin/formula';
import type { FieldTraits } from '../plugin/rule';
import { formatType, scalarKindOf } from '../schema/type-expression';
import type { ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import { inputOf } from './formula-inputs';
import { scalarToJson } from './lower-json';
import { convertTyped, type ScalarSlot } from './lower-scalar';
import { exitWhenNull, type Slot, valueForNull } from './nulls';

/** A formula's result. Here `value` is null where the result is, and `present` is what it is elsewhere. */
interface LoweredFormula extends FormulaResult {
  readonly present: Expression;
}

export function lowerFormula(
  ir: BlockBuilder,
  record: Expression,
  { formula, paths }: FormulaOrigin,
  about: { readonly field?: string; readonly wanted?: ScalarKind | FormulaType },
  report: Diagnostic[],
): LoweredFormula {
  const inputs = formula.references.map((reference, index) =>
    unlessRefused(
      () => inputOf(ir, { record, path: paths[index]!, report }, reference),
      (message) => reference.refuse(message),
    ),
  );
  // No one source field is to blame for a failure in the formula, so it names the target.
  ir.site = { path: about.field === undefined ? [] : [about.field], value: record };
  const wanted = typeof about.wanted === 'string' ? { kind: about.wanted } : about.wanted;
  const result = formula.lower(ir, inputs, wanted);
  const { nullable, isNull, value } = result;
  return {
    ...result,
    present: value,
    value: nullable ? operation('select', value.type, isNull, NULL, value) : value,
  };
}

/** Converts a formula's result as if a plain source field had held it. */
export function lowerResult(
  ir: BlockBuilder,
  result: LoweredFormula,
  { traitsOf }: FormulaOrigin,
  target: Slot,
  traits: FieldTraits,
): Expression {
  const targetKind = scalarKindOf(target.type);
  if (!targetKind && target.type.kind !== 'json')
    refuse(`A formula cannot fill a ${formatType(target.type)}.`);
  if (result.kind === 'null')
    return valueForNull(target) ?? refuse('The formula is always null, and the target needs a value.');
  const { path } = ir.site;
  ir.site = { path, value: NULL };
  if (result.nullable) exitWhenNull(ir, result.isNull, target);
  const value = ir.let('result', result.present);
  ir.site = { path, value };
  const source = {
    type: { kind: result.kind, nullable: false },
    nullable: false,
    kind: result.kind,
    traits: traitsOf(result.kind),
  };
  const convert = (to: ScalarSlot) => convertTyped(ir, value, source, to);
  return targetKind
    ? convert({ ...target, kind: targetKind, traits })
    : scalarToJson(ir, source, target, traits, convert);
}
