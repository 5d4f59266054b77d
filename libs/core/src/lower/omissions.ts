import { coreHelper } from '../ir/core-helpers';
import { ABSENT, constant, operation } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import { declaredKeysOf, type DescribedField } from '../names/describe-field';
import type { Field } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import { absentValueOf } from './literals';

/** Whether a result may lack the field's key. */
export function mayOmit({ optional, absentAs }: Field): boolean {
  return optional ?? absentAs !== undefined;
}

/** Gives the target's value, or no key where the model says that such a value has none. */
export function withOmissions(
  ir: BlockBuilder,
  { field, schema }: DescribedField,
  isUpdate: boolean,
  lower: (ir: BlockBuilder) => Expression,
): Expression {
  if (field.extraKeys)
    return ir.call(
      coreHelper('apartFrom'),
      ir.compute('extra', 'opaque', lower),
      constant(declaredKeysOf(schema)),
    );
  const standIn = mayOmit(field) ? absentValueOf(field) : undefined;
  if (isUpdate || !(standIn ?? field.omitEmpty)) return lower(ir);

  const value = ir.compute('value', 'opaque', lower);
  const equals = (other: Expression) => operation('equal', 'boolean', value, other);
  if (standIn) ir.exitWhen(equals(standIn), () => ABSENT);
  if (field.omitEmpty) {
    const isEmpty =
      'item' in field.type
        ? ir.and(ir.not(ir.isNull(value)), ir.call(coreHelper('isEmpty', 'boolean'), value))
        : equals(constant(''));
    ir.exitWhen(isEmpty, () => ABSENT);
  }
  return value;
}
