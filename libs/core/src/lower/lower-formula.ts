import type { Diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { VALUE_TYPES } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import { leafOf, type SourcePath } from '../match/source-index';
import type { FormulaOrigin } from '../plan/plan';
import type { FormulaValue } from '../plugin/formula';
import type { FieldTraits } from '../plugin/rule';
import { formatType } from '../schema/type-expression';
import type { FieldType, ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import { convertTyped } from './lower-scalar';
import { lowerValue } from './lower-value';
import { exitWhenNull, type Slot, valueForNull } from './nulls';
import { follow, mayBeNull } from './source-paths';
import { scalarKindOf } from './type-checks';

/** A formula sees what a field means, not how it is held: a date, an exact number, or an enum's name. */
const PLAIN_FORMS: readonly ScalarKind[] = ['Date', 'decimal', 'string'];

export function lowerFormula(
  ir: BlockBuilder,
  record: Expression,
  { formula, paths }: FormulaOrigin,
  about: { readonly field?: string; readonly wanted?: ScalarKind },
  report: Diagnostic[],
): FormulaValue {
  const inputs = paths.map((path, index) =>
    unlessRefused(
      () => readInput(ir, record, path, report),
      (message) => formula.references[index]!.refuse(message),
    ),
  );
  // No one source field is to blame for a failure in the formula, so it names the target and the first input.
  ir.site = {
    path: about.field === undefined ? [] : [about.field],
    value: inputs[0]?.value ?? ir.constant(null),
  };
  return formula.lower(ir, inputs, about.wanted);
}

/** Converts a formula's result as if a plain source field had held it. */
export function lowerResult(
  ir: BlockBuilder,
  result: FormulaValue,
  target: Slot,
  traits: FieldTraits,
): Expression {
  const targetKind =
    scalarKindOf(target.type) ?? refuse(`A formula cannot fill a ${formatType(target.type)}.`);
  if (result.kind === 'null')
    return valueForNull(target) ?? refuse('The formula is always null, and the target needs a value.');
  const value = ir.let('result', result.value);
  ir.site = { path: ir.site.path, value };
  if (result.nullable) exitWhenNull(ir, ir.isNull(value), target);
  const source = {
    type: { kind: result.kind, nullable: false },
    nullable: false,
    kind: result.kind,
    traits: {},
  };
  return convertTyped(ir, value, source, { ...target, kind: targetKind, traits });
}

/** What a formula should give to fill this target. */
export function plainKindOf(type: FieldType, { representation }: FieldTraits): ScalarKind | undefined {
  return (
    PLAIN_FORMS.find((kind) => representation?.opposite({ kind, nullable: false })) ?? scalarKindOf(type)
  );
}

function readInput(
  ir: BlockBuilder,
  record: Expression,
  path: SourcePath,
  report: Diagnostic[],
): FormulaValue {
  const { field, traits, id } = leafOf(path);
  const own =
    scalarKindOf(field.type) ?? refuse(`A formula cannot use a ${formatType(field.type)} as a value.`);
  const nullable = mayBeNull(path) || traits.blankIsNull === true;
  const read = (kind: ScalarKind, sourceTraits: FieldTraits): FormulaValue => {
    const plain: Slot = { type: { kind, nullable }, nullable };
    const value = ir.compute(id, VALUE_TYPES[kind], (inner) =>
      lowerValue(inner, follow(inner, record, path, plain, report), plain, {
        sourceTraits,
        targetTraits: {},
      }),
    );
    const members = field.type.kind === 'enum' ? field.type.enum.members : traits.representation?.members;
    return { kind, nullable, value, members };
  };
  // A part of a date, such as a time of day, has no plain form, so the formula gets it as it is held.
  return unlessRefused(
    () => read(plainKindOf(field.type, traits)!, traits),
    () => read(own, { ...traits, representation: undefined }),
  );
}
