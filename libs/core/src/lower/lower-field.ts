import { type Diagnostic, diagnostic, type DiagnosticCode } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { NULL } from '../ir/expressions';
import type { Block, Expression, Variable } from '../ir/nodes';
import { formatSourcePath, leafOf } from '../match/source-index';
import { type DescribedField, placeOf } from '../names/describe-field';
import { type FieldOrigin, type FieldPlan, type NestedPairs, type Origin, pathsRead } from '../plan/plan';
import type { BlockBuilder } from './block-builder';
import { callHost } from './host-calls';
import { literalsOf } from './literals';
import { lowerConstant } from './lower-constant';
import { lowerFormula, lowerResult, plainKindOf } from './lower-formula';
import { lowerGiven, lowerNested, lowerValue, type NestedRoutines } from './lower-value';
import { exitWhenNull, SKIP, type Slot, valueForNull } from './nulls';
import { follow, isAbsent, mayBeNull, property } from './source-paths';

export interface RoutineContext {
  readonly source: Variable;
  /** Present in a routine that updates a target. */
  readonly update?: { readonly existing: Variable; readonly skipNulls: boolean };
  readonly report: Diagnostic[];
}

const NOTHING: Block = { statements: [], result: NULL };
const REFUSAL_CODES: Partial<Record<Origin['kind'], DiagnosticCode>> = {
  constant: 'invalid-override',
  formula: 'invalid-override',
};

export function lowerField(
  routine: BlockBuilder,
  { target, origin }: FieldPlan,
  context: RoutineContext,
): Block {
  // A field with a problem has been reported; lowering it would only add noise.
  if (target.problem || pathsRead(origin).some((path) => path.some((step) => step.problem))) return NOTHING;
  const { type, primitive } = target.field;
  const literals = literalsOf(target, context.report);
  const slot: Slot = {
    type,
    primitive,
    nullable: target.nullable,
    ...literals,
    ...(context.update?.skipNulls && { default: SKIP }),
  };

  return unlessRefused(
    () => routine.block((ir) => lowerOrigin(ir, origin, target, slot, context)),
    (message) => {
      const from =
        origin.kind === 'field' ? ` Its source is ${JSON.stringify(formatSourcePath(origin.path))}.` : '';
      context.report.push(
        diagnostic(REFUSAL_CODES[origin.kind] ?? 'incompatible-types', placeOf(target), message + from),
      );
      return NOTHING;
    },
  );
}

function lowerOrigin(
  ir: BlockBuilder,
  origin: Origin,
  target: DescribedField,
  slot: Slot,
  context: RoutineContext,
): Expression {
  const { source, report } = context;
  const { name } = target.field;
  switch (origin.kind) {
    case 'none':
    case 'ignored':
    case 'failed':
      return valueForNull(slot) ?? NULL;
    case 'field':
      return lowerFromField(ir, origin, target, slot, context);
    case 'gathered':
      if ((target.nullable || slot.default) && origin.paths.length > 0) {
        exitWhenNull(ir, ir.and(...origin.paths.map((path) => isAbsent(ir, source, path))), slot);
      }
      ir.site = { path: [], value: source };
      return lowerNested(ir, routinesOf(origin, name, context), true);
    case 'constant':
      return lowerConstant(origin.value, { ...slot, default: undefined }, target.traits);
    case 'function':
      ir.site = { path: [name], value: source };
      return lowerGiven(
        ir,
        callHost(ir, `compute_${target.id}`, origin.compute, source),
        slot,
        target.traits,
      );
    case 'formula': {
      const result = lowerFormula(
        ir,
        source,
        origin,
        { field: name, wanted: plainKindOf(slot.type, target.traits) },
        report,
      );
      if (result.nullable) warnOfNull('Its formula can be null', target, slot, report);
      return lowerResult(ir, result, slot, target.traits);
    }
  }
}

function lowerFromField(
  ir: BlockBuilder,
  origin: FieldOrigin,
  target: DescribedField,
  slot: Slot,
  context: RoutineContext,
): Expression {
  const { path, converter, members } = origin;
  const [sourceTraits, targetTraits] = [leafOf(path).traits, target.traits];
  if (mayBeNull(path)) {
    warnOfNull(
      `Its source ${JSON.stringify(formatSourcePath(path))} is nullable`,
      target,
      slot,
      context.report,
    );
    if (slot.default) ir.loses('null becomes the default');
  }
  if (members && !(sourceTraits.representation?.members && targetTraits.representation?.members)) {
    refuse('"members" renames between two enums, and needs @fieldcast/rules-enums.');
  }
  const source = follow(ir, context.source, path, slot, context.report);
  const nested = routinesOf(origin, target.field.name, context);
  return lowerValue(ir, source, slot, { sourceTraits, targetTraits, nested, converter, members });
}

function routinesOf(
  { pair, patchPair }: NestedPairs,
  key: string,
  { update }: RoutineContext,
): NestedRoutines {
  const patch =
    update && patchPair !== undefined
      ? { routine: patchPair, existing: property(update.existing, key) }
      : undefined;
  return { routine: pair!, patch };
}

function warnOfNull(cause: string, target: DescribedField, slot: Slot, report: Diagnostic[]): void {
  if (valueForNull(slot)) return;
  const message = `${cause}, so a record with null there will fail. Give it a default, or make it nullable.`;
  report.push(diagnostic('nullable-into-required', placeOf(target), message));
}
