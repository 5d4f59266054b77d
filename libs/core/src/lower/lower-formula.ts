import type { Diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { NULL, operation } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import { leafOf, type SourcePath } from '../match/source-index';
import type { FormulaOrigin } from '../plan/plan';
import type { FormulaInput, FormulaResult, FormulaType } from '../plugin/formula';
import type { FieldTraits } from '../plugin/rule';
import { formatType, scalarKindOf } from '../schema/type-expression';
import type { FieldType, ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import { convertTyped, lowerScalar } from './lower-scalar';
import { exitWhenNull, type Slot, valueForNull } from './nulls';
import { follow, mayBeNull } from './source-paths';

/** A formula sees what a field means, not how it is held: a date, an exact number, or an enum's name. */
const PLAIN_FORMS: readonly ScalarKind[] = ['Date', 'decimal', 'string'];

const NOT_A_DECIMAL = {
  code: 'wrong-type',
  reason: 'expected a decimal: a string in plain notation, such as "-12.50".',
};
const MISSING_INPUT = {
  code: 'missing-value',
  reason: 'a formula needs it. Fill it in, make the field nullable, or give it a fallback with ??.',
};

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
      () => inputOf(ir, record, paths[index]!, reference.expectsNull, report),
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
  const targetKind =
    scalarKindOf(target.type) ?? refuse(`A formula cannot fill a ${formatType(target.type)}.`);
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
  return convertTyped(ir, value, source, { ...target, kind: targetKind, traits });
}

/** What a formula sees in a field, and what it should give to fill one. */
export function plainKindOf(type: FieldType, { representation }: FieldTraits): FormulaType | undefined {
  const kind =
    PLAIN_FORMS.find((form) => representation?.opposite({ kind: form, nullable: false })) ??
    scalarKindOf(type);
  return kind && { kind, members: type.kind === 'enum' ? type.enum.members : representation?.members };
}

function inputOf(
  outer: BlockBuilder,
  record: Expression,
  path: SourcePath,
  expectsNull: boolean,
  report: Diagnostic[],
): FormulaInput {
  const { field, traits } = leafOf(path);
  const own =
    scalarKindOf(field.type) ?? refuse(`A formula cannot use a ${formatType(field.type)} as a value.`);
  const nullable = expectsNull || mayBeNull(path) || traits.blankIsNull === true;

  const inputAs = (type: FormulaType, sourceTraits: FieldTraits): FormulaInput => ({
    ...type,
    nullable,
    read(ir) {
      const { site } = ir;
      const plain: Slot = { type: { kind: type.kind, nullable }, nullable };
      const source = follow(ir, record, path, plain, report);
      const { value } = ir.site;
      if (nullable) exitWhenNull(ir, ir.isNull(value), plain);
      else ir.guard(ir.not(ir.isNull(value)), MISSING_INPUT);
      const held = { ...source, kind: own, traits: sourceTraits };
      const isPlainDecimal =
        own === 'decimal' && !source.nullMarker && !sourceTraits.representation && !sourceTraits.prepare;
      const read = isPlainDecimal
        ? readDecimal(ir, value)
        : { value: ir.let('input', lowerScalar(ir, value, held, { ...plain, kind: type.kind, traits: {} })) };
      ir.site = site;
      return read;
    },
  });

  const meant = inputAs(plainKindOf(field.type, traits)!, traits);
  if (!traits.representation) return meant;
  // A part of a date, such as a time of day, has no plain form, so the formula gets it as it is held.
  return unlessRefused(
    () => (outer.block((trial) => meant.read(trial).value), meant),
    () => inputAs({ kind: own }, { ...traits, representation: undefined }),
  );
}

/** The scan that finds the digits also proves the usual text a decimal, so it is gone through only once. */
function readDecimal(ir: BlockBuilder, value: Expression): ReturnType<FormulaInput['read']> {
  const is = (of: ScalarKind) => operation({ kind: 'isType', of }, 'boolean', value);
  const as = (of: ScalarKind) => operation({ kind: 'asType', of }, 'text', value);
  ir.guard(is('string'), NOT_A_DECIMAL);
  const scanned = ir.scan(as('string'), [{ kind: 'decimal', name: 'units' }]);
  ir.guard(ir.or(scanned.matched, is('decimal')), NOT_A_DECIMAL);
  return { value: as('decimal'), scanned };
}
