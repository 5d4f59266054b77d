import type { Schema } from '@fieldcast/core';
import fc from 'fast-check';
import { PairError } from '../reference/errors';
import { itemsOf, readFields, type NamedField } from '../reference/names/fields';
import type { Slot } from '../reference/names/slot';
import { matchFields, type Match } from '../reference/names/matching';
import { overridesWithin, spokenPair, type OverriddenPair } from '../reference/names/overrides';
import { speaking } from '../reference/names/vocabulary';
import type { ReferenceOptions } from '../reference/options';
import { keysOf } from '../reference/tables';
import { readLiteral } from '../reference/values/literals';
import { mutated, pick, weighted } from './choices';
import { nulls, scalarValues, strangers } from './scalars';

export interface RecordArbitraryOptions extends ReferenceOptions {
  /** The type that the records will be mapped to. Untagged text opposite a number then holds numbers. */
  readonly to?: Schema;
  /** Also make records with bad values: near misses, nulls and other types. Default: false. */
  readonly invalid?: boolean;
  /** Records to draw field values from, for fields whose tags are not those of the built-in rules. */
  readonly samples?: readonly object[];
}

export const dictionaryKeys = pick(['a', 'b', 'two words', '', '7', 'x.y', '__proto__', 'constructor']);

/** How often a type may come inside itself before its nullable fields and lists are left empty. */
const RECURSION = 2;

/** An object in which `undefined` is a missing key, and `__proto__` a key like any other. */
export const recordOf = (entries: readonly (readonly [string, unknown])[]): Record<string, unknown> =>
  Object.fromEntries(entries.filter(([, value]) => value !== undefined));

/** A source field and what it feeds, on the way down a flattened path. */
interface Use {
  readonly path: readonly NamedField[];
  readonly target: Slot;
}

const usesIn = (matches: readonly Match[]): Use[] =>
  matches.flatMap((match) => (match.kind === 'flat' ? usesIn(match.fields) : 'path' in match ? [match] : []));

function usesOf(pair: OverriddenPair | undefined): Use[] {
  try {
    return pair ? usesIn(matchFields(pair)) : [];
  } catch (error) {
    // Overrides may settle what names alone leave ambiguous.
    if (error instanceof PairError) return [];
    throw error;
  }
}

function nearby(values: readonly unknown[]): fc.Arbitrary<unknown> {
  return pick(values).chain((value): fc.Arbitrary<unknown> => {
    const step = pick([1, -1, 10, 100]);
    if (typeof value === 'string') return mutated(fc.constant(value));
    if (typeof value === 'bigint') return step.map((by) => value + BigInt(by));
    return typeof value === 'number' ? step.map((by) => value + by) : fc.constant(value);
  });
}

function records(
  from: Schema,
  root: OverriddenPair | undefined,
  options: RecordArbitraryOptions,
  risk: number,
) {
  const spoil = (good: fc.Arbitrary<unknown>, bad: fc.Arbitrary<unknown>) =>
    risk > 0 ? weighted([risk, good], [1, bad]) : good;

  function valueOf(source: Slot, target: Slot, below: Use[], above: Schema[]): fc.Arbitrary<unknown> {
    const { type } = source;
    if (type.kind === 'unsupported') return fc.constant(undefined);
    if (type.kind === 'json' && target.type.kind === 'json') return fc.jsonValue({ maxDepth: 2 });
    if (type.kind === 'json')
      return valueOf({ ...source, type: { kind: 'string', nullable: true } }, target, [], above);
    if (type.kind !== 'record' && !('item' in type)) {
      if (target.table)
        return spoil(pick(keysOf(source, target, options)), scalarValues(source, source, options).risky);
      const { valid, risky } = scalarValues(source, target, options);
      return spoil(valid, risky);
    }
    const repeats = above.length - new Set(above).size;
    if (repeats >= RECURSION || above.length > 6) {
      if (type.kind !== 'record') return fc.constant(type.kind).map((kind) => (kind === 'list' ? [] : {}));
      if (source.nullable || repeats > 2 * RECURSION) return fc.constant(null);
    }
    let present: fc.Arbitrary<unknown>;
    if (type.kind === 'record') {
      const to = target !== source && target.type.kind === 'record' ? target.type.schema : undefined;
      present = casesOf(
        type.schema,
        [...usesOf(root && to && overridesWithin(root, type.schema, to)), ...below],
        [...above, type.schema],
        [],
      );
    } else {
      const items = itemsOf(source, type.item);
      const opposite = target !== source && 'item' in target.type ? itemsOf(target, target.type.item) : items;
      const item = valueOf(items, opposite, [], above);
      present =
        type.kind === 'list'
          ? fc.array(item, { maxLength: 3 })
          : fc.array(fc.tuple(dictionaryKeys, item), { maxLength: 3 }).map(recordOf);
    }
    const takesNull = [target, ...below.map((use) => use.target)].every(
      (slot) => slot.nullable || slot.tags.has('default'),
    );
    const good = source.nullable && takesNull ? weighted([1, nulls], [4, present]) : present;
    return spoil(good, weighted([4, good], [1, nulls], [1, strangers]));
  }

  function casesOf(
    schema: Schema,
    uses: Use[],
    above: Schema[],
    samples: readonly object[],
  ): fc.Arbitrary<Record<string, unknown>> {
    const { variants } = schema;
    if (!variants?.cases.size) return fieldsOf(schema, uses, above, samples);
    const { kind } = schema.fields.find(({ name }) => name === variants.by)!.type;
    const cases = [...variants.cases].map(([value, type]) => {
      const key = kind === 'string' || kind === 'enum' ? value : readLiteral(value, kind);
      return (type === schema ? fieldsOf : casesOf)(type, uses, above, samples).map((record) => ({
        ...record,
        [variants.by]: key,
      }));
    });
    return fc.oneof(...cases);
  }

  function fieldsOf(schema: Schema, uses: Use[], above: Schema[], samples: readonly object[]) {
    const entries = readFields(schema).map((source) => {
      const { name } = source.field;
      const own = uses.filter(({ path }) => path[0]!.field.name === name);
      const direct = own.find(({ path }) => path.length === 1);
      const below = own.filter(({ path }) => path.length > 1).map((u) => ({ ...u, path: u.path.slice(1) }));
      const generated = valueOf(direct?.path[0] ?? source, direct?.target ?? source, below, above);
      const given = samples.flatMap((sample) => Object.entries(sample).filter(([key]) => key === name));
      const values = given.map(([, value]): unknown => value);
      const chosen = values.length ? spoil(pick(values), fc.oneof(nearby(values), generated)) : generated;
      const perhaps = source.field.optional ? weighted([1, fc.constant(undefined)], [4, chosen]) : chosen;
      return perhaps.map((value) =>
        source.field.extraKeys ? Object.entries(value ?? {}) : [[name, value] as const],
      );
    });
    return fc.tuple(...entries).map((all) => recordOf(all.flat()));
  }

  return casesOf(from, usesOf(root), [from], options.samples ?? []);
}

export function mixed(type: Schema, pair: OverriddenPair | undefined, options: RecordArbitraryOptions) {
  const [from, root] = [speaking(type, options.vocabulary), pair && spokenPair(pair, options.vocabulary)];
  const valid = records(from, root, options, 0);
  if (!options.invalid) return valid;
  // About one risky value a record, however wide: only a record's first error is ever seen.
  return weighted([1, valid], [3, records(from, root, options, Math.max(1, from.fields.length >> 1))]);
}

/**
 * A fast-check arbitrary of records for a schema. Values follow each field's type and built-in tags, in usual
 * and tolerated spellings, and lean toward boundaries.
 */
export function recordArbitrary(
  schema: Schema,
  options: RecordArbitraryOptions = {},
): fc.Arbitrary<Record<string, unknown>> {
  return mixed(schema, options.to && { from: schema, to: options.to }, options);
}
