import type { Diagnostic } from '../diagnostics/diagnostic';
import { coreHelper } from '../ir/core-helpers';
import { constant, operation } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import { leafOf, type SourcePath } from '../match/source-index';
import { declaredKeysOf, type DescribedField } from '../names/describe-field';
import type { BlockBuilder } from './block-builder';
import { absentValueOf, sourceSlot } from './literals';
import { exitWhenMissing, isAbsent, type Slot } from './nulls';
import { guardType, isType } from './type-checks';

export function property(record: Expression, key: string, aliases?: readonly string[]): Expression {
  return operation(
    aliases ? { kind: 'property', key, aliases } : { kind: 'property', key },
    'opaque',
    record,
  );
}

export function isRecord(value: Expression): Expression {
  return isType(value, 'record');
}

/** What a record holds for one of its fields. */
export function valueIn(record: Expression, { field, schema }: DescribedField): Expression {
  if (!field.extraKeys) return property(record, field.name, field.aliases);
  const helper = coreHelper('extraKeysOf');
  return operation({ kind: 'call', helper }, 'opaque', record, constant(declaredKeysOf(schema)));
}

/** Moves the builder's site down the path, and gives the slot there. A null on the way is a null value. */
export function follow(
  ir: BlockBuilder,
  record: Expression,
  path: SourcePath,
  target: Slot,
  report: Diagnostic[],
): Slot {
  ir.site = { path: [], value: record };
  path.forEach((step, depth) => {
    const { path: above, value: parent } = ir.site;
    if (depth > 0) {
      exitWhenMissing(ir, parent, target);
      guardType(ir, parent, 'record');
    }
    let value = ir.let('value', valueIn(parent, step));
    const standIn = target.skipsAbsent ? undefined : absentValueOf(step.field);
    if (standIn) {
      const isMissing = step.nullable ? isAbsent(value) : ir.isNull(value);
      value = ir.let(
        'value',
        operation('select', 'opaque', isMissing, constant(standIn.value, 'opaque'), value),
      );
    }
    ir.site = { path: step.field.extraKeys ? above : [...above, step.field.name], value };
  });
  return sourceSlot(leafOf(path), report);
}

export function mayBeNull(path: SourcePath): boolean {
  const mayLack = ({ nullable, field }: DescribedField) =>
    nullable || (field.optional && field.absentAs === undefined);
  return path.some(mayLack) || leafOf(path).traits.nullText !== undefined;
}

/** Whether the test holds for the value at the path, or for a record on the way to it. */
export function holdsAlong(
  ir: BlockBuilder,
  record: Expression,
  [step, ...rest]: SourcePath,
  test: (value: Expression) => Expression,
): Expression {
  const value = valueIn(record, step!);
  if (rest.length === 0) return test(value);
  return ir.or(test(value), ir.and(isRecord(value), holdsAlong(ir, value, rest, test)));
}
