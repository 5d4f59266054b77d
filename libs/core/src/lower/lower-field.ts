import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { unlessRefused } from '../diagnostics/refusal';
import { NULL, operation } from '../ir/expressions';
import type { Block, Expression, Variable } from '../ir/nodes';
import { formatSourcePath, type SourcePath } from '../match/source-index';
import { placeOf } from '../names/describe-field';
import type { FieldPlan } from '../plan/plan';
import type { BlockBuilder } from './block-builder';
import { literalsOf, readNullMarker } from './literals';
import { lowerNested, lowerValue } from './lower-value';
import { exitWhenNull, type Slot, valueForNull } from './nulls';
import { guardType } from './type-checks';

const NOTHING: Block = { statements: [], result: NULL };

export function lowerField(
  routine: BlockBuilder,
  record: Variable,
  plan: FieldPlan,
  report: Diagnostic[],
): Block {
  const { target, origin } = plan;
  // A field with a problem has been reported; lowering it would only add noise.
  if (target.problem || (origin.kind === 'field' && origin.path.some((step) => step.problem))) return NOTHING;
  const { type, primitive } = target.field;
  const slot: Slot = { type, primitive, nullable: target.nullable, ...literalsOf(target, report) };

  const lower = (ir: BlockBuilder): Expression => {
    if (origin.kind === 'none') return valueForNull(slot) ?? NULL;
    if (origin.kind === 'gathered') {
      if (target.nullable)
        exitWhenNull(ir, ir.and(...origin.paths.map((path) => isAbsent(ir, record, path))), slot);
      ir.site = { path: [], value: record };
      return lowerNested(ir, origin.pair);
    }
    const source = origin.path.at(-1)!;
    const mayBeNull = origin.path.some((step) => step.nullable) || source.traits.nullText !== undefined;
    if (mayBeNull && !valueForNull(slot)) {
      const message =
        `Its source ${JSON.stringify(formatSourcePath(origin.path))} is nullable, so a record with null there ` +
        'will fail. Give it a default, or make it nullable.';
      report.push(diagnostic('nullable-into-required', placeOf(target), message));
    }
    follow(ir, record, origin.path, slot);
    const sourceSlot = {
      type: source.field.type,
      nullable: source.nullable,
      nullMarker: readNullMarker(source, report),
    };
    const context = { sourceTraits: source.traits, targetTraits: target.traits, routine: origin.pair };
    return lowerValue(ir, sourceSlot, slot, context);
  };

  return unlessRefused(
    () => routine.block(lower),
    (message) => {
      const from =
        origin.kind === 'field' ? ` Its source is ${JSON.stringify(formatSourcePath(origin.path))}.` : '';
      report.push(diagnostic('incompatible-types', placeOf(target), message + from));
      return NOTHING;
    },
  );
}

function property(record: Expression, key: string): Expression {
  return operation({ kind: 'property', key }, 'opaque', record);
}

/** Moves the builder's site down the path. A null on the way is a null value. */
function follow(ir: BlockBuilder, record: Variable, path: SourcePath, target: Slot): void {
  ir.site = { path: [], value: record };
  path.forEach(({ field: { name } }, depth) => {
    const { path: above, value: parent } = ir.site;
    if (depth > 0) {
      exitWhenNull(ir, ir.isNull(parent), target);
      guardType(ir, parent, 'record');
    }
    ir.site = { path: [...above, name], value: ir.let('value', property(parent, name)) };
  });
}

function isAbsent(ir: BlockBuilder, record: Expression, [step, ...rest]: SourcePath): Expression {
  const value = property(record, step!.field.name);
  if (rest.length === 0) return ir.isNull(value);
  const isRecord = operation({ kind: 'isType', of: 'record' }, 'boolean', value);
  return ir.or(ir.isNull(value), ir.and(isRecord, isAbsent(ir, value, rest)));
}
