import { type Diagnostic, diagnostic, type DiagnosticCode } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import { removal } from '../execution/patch';
import { ABSENT, NULL, operation } from '../ir/expressions';
import type { Block, Expression, Variable } from '../ir/nodes';
import { formatSourcePath, leafOf, type SourcePath } from '../match/source-index';
import { type DescribedField, placeOf } from '../names/describe-field';
import type { Update } from '../overrides/overrides';
import { type FieldOrigin, type FieldPlan, type NestedPairs, type Origin, pathsRead } from '../plan/plan';
import type { BlockBuilder } from './block-builder';
import { callHost } from './host-calls';
import { targetSlot } from './literals';
import type { ConversionSharing } from './lower-alone';
import { lowerConstant } from './lower-constant';
import { lowerFormula, lowerResult } from './lower-formula';
import { exitWhenAllAbsent, lowerGathered } from './lower-gathered';
import { plainKindOf } from './lower-scalar';
import { withNullKey } from './lower-table';
import { lowerGiven, lowerValue, type NestedRoutines } from './lower-value';
import { type Slot, valueForNull, writesZeroForNull } from './nulls';
import { withOmissions } from './omissions';
import { follow, mayBeNull, property, valueIn } from './source-paths';

export interface RoutineContext {
  readonly source: Variable;
  /** Present in a routine that updates a target. */
  readonly update?: Update & { readonly existing: Variable };
  readonly sharing?: ConversionSharing;
  readonly report: Diagnostic[];
}

const REMOVAL = operation(
  { kind: 'call', helper: { name: 'removal', run: removal, returns: 'opaque' } },
  'opaque',
);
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
  const shared = origin.kind === 'field' && callShared(routine, origin, target, context);
  if (shared) return shared;
  const slot = slotOf(
    origin.kind === 'field' && dropsNull(origin, target) ? { ...target, nullable: false } : target,
    context,
  );
  const lower = (ir: BlockBuilder) => lowerOrigin(ir, origin, target, slot, context);

  return unlessRefused(
    () => routine.block((ir) => withOmissions(ir, target, context.update !== undefined, lower)),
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

/** In an update, an absent result leaves the target's value as it is, so a key that is to go needs a value of its own. */
function slotOf(target: DescribedField, { update, report }: RoutineContext): Slot {
  if (!update) return targetSlot(target, report);
  return {
    ...targetSlot(target, report, target.field.extraKeys ? ABSENT : REMOVAL),
    ...(update.skipNulls && { default: ABSENT, absent: undefined }),
    ...(update.skipAbsent && { absent: ABSENT, skipsAbsent: true }),
  };
}

/** A null from a typed field says that there is no value, which an optional `json` field says with no key. */
function dropsNull({ path }: Pick<FieldOrigin, 'path'>, { field }: DescribedField): boolean {
  const source = leafOf(path).field;
  return (
    field.type.kind === 'json' && field.optional === true && source.type.kind !== 'json' && !source.optional
  );
}

function callShared(
  ir: BlockBuilder,
  { path, converter, members, table }: FieldOrigin,
  target: DescribedField,
  context: RoutineContext,
): Block | undefined {
  const { update } = context;
  if (path.length > 1 || converter || members || table || dropsNull({ path }, target)) return undefined;
  if (update && (update.skipNulls || update.skipAbsent || target.field.optional)) return undefined;
  const shared = context.sharing?.between(path[0]!, target);
  if (!shared) return undefined;
  if (mayBeNull(path) && !shared.takesNull) warnOfNull(nullableSource(path), target, context.report);
  const { name } = path[0]!.field;
  return { statements: [], result: ir.call(shared.helper, valueIn(context.source, path[0]!), name) };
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
      return slot.absent ?? valueForNull(slot) ?? NULL;
    case 'field':
      return lowerFromField(ir, origin, target, slot, context);
    case 'lacking':
      ir.site = { path: [], value: source };
      ir.guard(false, {
        code: 'missing-value',
        reason: `the target has no ${target.owner} to update, and a new one needs ${JSON.stringify(name)}. Give the target one first.`,
      });
      return NULL;
    case 'gathered':
      return lowerGathered(ir, source, origin, slot, routinesOf(origin, name, context));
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
      if (slot.skipsAbsent) exitWhenAllAbsent(ir, source, origin.paths, slot);
      const result = lowerFormula(
        ir,
        source,
        origin,
        { field: name, wanted: plainKindOf(slot.type, target.traits) },
        report,
      );
      if (result.nullable && !valueForNull(slot)) warnOfNull('Its formula can be null', target, report);
      return lowerResult(ir, result, origin, slot, target.traits);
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
  const { path, converter, members, table } = origin;
  const [sourceTraits, targetTraits] = [leafOf(path).traits, target.traits];
  const forNull = table ? withNullKey(table, slot, targetTraits) : slot;
  if (mayBeNull(path)) {
    if (!valueForNull(forNull)) warnOfNull(nullableSource(path), target, context.report);
    if (slot.default) ir.loses('null becomes the default');
    else if (writesZeroForNull(slot)) ir.loses('null becomes 0 or false');
  }
  if (members && !(sourceTraits.representation?.members && targetTraits.representation?.members)) {
    refuse('"members" renames between two enums, and needs @fieldcast/rules-enums.');
  }
  const source = follow(ir, context.source, path, forNull, context.report);
  const nested = routinesOf(origin, target.field.name, context);
  return lowerValue(ir, source, slot, { sourceTraits, targetTraits, nested, converter, members, table });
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

function nullableSource(path: SourcePath): string {
  return `Its source ${JSON.stringify(formatSourcePath(path))} is nullable`;
}

function warnOfNull(cause: string, target: DescribedField, report: Diagnostic[]): void {
  const message = `${cause}, so a record with null there will fail. Give it a default, or make it nullable.`;
  report.push(diagnostic('nullable-into-required', placeOf(target), message));
}
