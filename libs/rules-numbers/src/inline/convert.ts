import type { Helper, Ir, Value } from '@fieldcast/core';
import { failureOf } from '../failure';
import { type Format, type Kind, placesOf, shiftBetween } from '../format';
import { helper } from '../helpers';
import { readShort } from './read';
import { MOST_DIGITS, rescale, shifted } from './short-number';
import { type Usual, writeShort } from './write';

/** A source's value, and how it holds its number. */
export interface HeldNumber {
  readonly value: Value;
  readonly format: Format;
  /** The first words of the tags for marks that the source has. */
  readonly reads: readonly string[];
}

const WIDEST_INLINE_TEXT = 40;

const GENERAL: Record<Kind, Helper> = {
  int32: helper('numberAsInt32', 'integer'),
  int64: helper('numberAsInt64', 'bigint'),
  float64: helper('numberAsFloat64', 'float'),
  decimal: helper('numberAsText', 'text'),
  string: helper('numberAsText', 'text'),
};

/** Converts the usual value inline. Every other value, and so every failure, is left to the general path. */
export function convert(ir: Ir, { value, format: from, reads }: HeldNumber, to: Format): Value {
  if (to.round && (placesOf(from) ?? Infinity) + shiftBetween(from, to) > placesOf(to)!)
    ir.loses('it is rounded');
  const general = ir.call(GENERAL[to.kind], value, ir.constant(from), ir.constant(to));
  return ir.attempt(general, failureOf(from, to, reads), usualResult(ir, value, from, to));
}

function usualResult(ir: Ir, value: Value, from: Format, to: Format): Usual | undefined {
  if (Math.max(from.scale ?? 0, to.scale ?? 0) > MOST_DIGITS || (to.pad ?? 0) > WIDEST_INLINE_TEXT)
    return undefined;
  const number = shifted(ir, readShort(ir, value, from, to), shiftBetween(from, to));
  return writeShort(ir, rescale(ir, number, placesOf(to), to.round), to);
}
