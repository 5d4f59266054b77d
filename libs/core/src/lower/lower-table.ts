import { refuse } from '../diagnostics/refusal';
import { showValue } from '../execution/mapping-error';
import { shortestDecimal } from '../execution/scalars';
import { coreHelper } from '../ir/core-helpers';
import { operation } from '../ir/expressions';
import type { Expression } from '../ir/nodes';
import type { Table } from '../overrides/overrides';
import type { FieldTraits } from '../plugin/rule';
import { formatType, scalarKindOf } from '../schema/type-expression';
import type { ScalarKind } from '../schema/types';
import type { BlockBuilder } from './block-builder';
import { constantOf, constantReader, fromText, type Scalar } from './lower-constant';
import { readScalar, type ScalarSlot } from './lower-scalar';
import { exitWhenNull, type Slot, valueForNull } from './nulls';

const NOT_IN_TABLE = {
  code: 'not-in-table',
  reason: 'the look-up table does not have it. Add it, or give the table a fallback.',
};
/** A decimal key is listed with up to this many zeros after it, so that its usual spellings need no helper. */
const USUAL_ZEROS = 2;

/** The target as a null source sees it: if the table has the key null, its value stands in for the default. */
export function withNullKey(table: Table, target: Slot, traits: FieldTraits): Slot {
  const entry = table.entries.find(([key]) => key === null);
  if (!entry || 'item' in target.type) return target;
  const value = valueReader(target, traits)(entry[1]);
  if (value === null) return target;
  return {
    ...target,
    default: constantOf(value, target),
    absent: target.skipsAbsent ? target.absent : undefined,
  };
}

/** Looks up the value at the builder's site, which is not null, as the source holds it. */
export function lowerTable(
  ir: BlockBuilder,
  table: Table,
  source: ScalarSlot,
  target: Slot,
  traits: FieldTraits,
): Expression {
  const kind = scalarKindOf(target.type) ?? refuse(`A table cannot fill a ${formatType(target.type)}.`);
  const readValue = valueReader(target, traits);
  const entries = entriesOf(table, source, readValue);
  if (new Set(entries.values()).size < entries.size) ir.loses('the table gives several keys one value');
  if (source.nullable && [...entries.values()].includes(null)) ir.loses('the table gives null for a value');
  if (table.fallback !== undefined) ir.loses('values that the table does not have become its fallback');

  const forNull = withNullKey(table, target, traits);
  const value = readScalar(ir, ir.site.value, source, forNull);
  if (source.kind === 'decimal') addUsualSpellings(entries);
  // Keys with a null result come last, so that one comparison finds them.
  const present = [...entries].filter(([, result]) => result !== null);
  const keys = [...present, ...[...entries].filter(([, result]) => result === null)].map(([key]) => key);
  const index = ir.let('entry', positionOf(ir, value, source.kind, keys));

  const isUnlisted = ir.less(index, 0);
  if (source.kind === 'string') exitWhenNull(ir, ir.and(isUnlisted, ir.isBlank(value)), forNull);
  if (table.fallback === undefined) ir.guard(ir.not(isUnlisted), NOT_IN_TABLE);
  else ir.exitWhen(isUnlisted, () => constantOf(readValue(table.fallback), target));
  // With no key but null, nothing gets this far, though the block needs a result of the target's type.
  if (keys.length === 0)
    return constantOf(table.fallback == null ? null : readValue(table.fallback), forNull);
  if (present.length === 0) return constantOf(null, target);
  if (present.length < keys.length) exitWhenNull(ir, ir.atMost(present.length, index), target);
  const results = present.map(([, result]) => result!);
  return resultAt(ir, index, results, kind);
}

type ValueReader = (given: unknown) => Scalar | null;

function valueReader(target: Slot, traits: FieldTraits): ValueReader {
  const read = constantReader(target, traits, "The table's value");
  const known = new Map<unknown, Scalar | null>();
  if (valueForNull(target)) known.set(null, null);
  return (given) => {
    if (!known.has(given)) known.set(given, read(fromText(given, target)));
    return known.get(given)!;
  };
}

/** By the key's text. The key null is left out. */
function entriesOf(table: Table, source: ScalarSlot, readValue: ValueReader): Map<string, Scalar | null> {
  const plain = { type: { kind: source.kind, nullable: false }, nullable: false };
  const readKey = constantReader(plain, {}, "The table's key");
  const entries = new Map<string | null, Scalar | null>();
  for (const [given, result] of table.entries) {
    const text = source.kind === 'string' && typeof given !== 'object' ? String(given) : given;
    const key = given === null ? null : textOf(readKey(fromText(text, plain))!, source.kind);
    const value = readValue(result);
    if (entries.has(key) && String(entries.get(key)?.valueOf()) !== String(value?.valueOf()))
      refuse(`The table gives the key ${showValue(given)} two values. Keep one.`);
    entries.set(key, value);
  }
  entries.delete(null);
  return entries as Map<string, Scalar | null>;
}

function textOf(key: Scalar, kind: ScalarKind): string {
  return kind === 'decimal' ? shortestDecimal(key as string) : String(key.valueOf());
}

function addUsualSpellings(entries: Map<string, Scalar | null>): void {
  for (const [key, result] of [...entries]) {
    const start = key.includes('.') ? key : `${key}.`;
    for (let zeros = 1; zeros <= USUAL_ZEROS; zeros++) entries.set(start + '0'.repeat(zeros), result);
  }
}

function positionOf(ir: BlockBuilder, value: Expression, kind: ScalarKind, keys: string[]): Expression {
  const held = kind === 'Date' ? ir.convert(value, 'Date', 'integer') : value;
  const text = ir.let('key', ir.convert(held, kind === 'Date' ? 'integer' : kind, 'string'));
  const position = ir.wordIndex(text, keys);
  if (kind === 'Date') return ir.select(ir.equal(ir.nanosecondsOf(value), 0), position, -1);
  if (kind !== 'decimal') return position;
  const usual = ir.let('usual', position);
  const mayBeLonger = ir.and(ir.less(usual, 0), ir.endsWith(text, '0'.repeat(USUAL_ZEROS + 1)));
  return ir.select(
    mayBeLonger,
    ir.wordIndex(ir.call(coreHelper('shortestDecimal', 'text'), text), keys),
    usual,
  );
}

function resultAt(ir: BlockBuilder, index: Expression, results: Scalar[], kind: ScalarKind): Expression {
  if (kind === 'string' || kind === 'decimal') return ir.lookUp(results as string[], index);
  const numbers = results.map(Number);
  if (kind === 'int64' && !numbers.every(Number.isSafeInteger))
    return ir.convert(ir.lookUp(results.map(String), index), 'string', 'int64');
  const number = ir.lookUp(numbers, index);
  if (kind === 'boolean') return ir.equal(number, 1);
  if (kind === 'int64') return operation('toBigint', 'bigint', number);
  return kind === 'Date' ? operation('toDate', 'opaque', number) : number;
}
