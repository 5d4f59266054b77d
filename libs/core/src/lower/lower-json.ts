import { coreHelper } from '../ir/core-helpers';
import type { Expression } from '../ir/nodes';
import type { FieldTraits } from '../plugin/rule';
import type { BlockBuilder } from './block-builder';
import { lowerScalar, plainKindOf, type ScalarSlot } from './lower-scalar';
import type { Slot } from './nulls';
import { jsonAsText, NOT_JSON } from './type-checks';

const TEXT = { type: { kind: 'string', nullable: false }, kind: 'string' } as const;

export function copyJson(ir: BlockBuilder, value: Expression): Expression {
  return ir.attempt(ir.call(coreHelper('copyJson'), value), NOT_JSON);
}

/** From here on, the JSON value at the builder's site is the text that it holds or is written as. */
export function jsonAsScalar(ir: BlockBuilder, source: Slot, traits: FieldTraits): ScalarSlot {
  ir.site = { path: ir.site.path, value: jsonAsText(ir, ir.site.value) };
  return { ...source, ...TEXT, lenient: false, traits };
}

/** Without tags of its own, a `json` target takes what the source means: a date, a number or a member's name. */
export function scalarToJson(
  ir: BlockBuilder,
  source: ScalarSlot,
  target: Slot,
  traits: FieldTraits,
  convert = (to: ScalarSlot) => lowerScalar(ir, ir.site.value, source, to),
): Expression {
  const parsed = (text: Expression) => ir.call(coreHelper('jsonOfText'), text);
  if (traits.representation) return parsed(convert({ ...target, ...TEXT, traits }));
  const { kind } = plainKindOf(source.type, source.traits)!;
  const value = convert({ ...target, type: { kind, nullable: false }, kind, traits: {} });
  if (kind === 'Date') return ir.call(coreHelper('preciseIsoText', 'text'), value);
  return kind === 'decimal' ? parsed(value) : value;
}
