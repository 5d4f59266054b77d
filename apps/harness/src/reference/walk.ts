import { types } from 'node:util';
import type { Schema } from '@fieldcast/core';
import { BadValue, RecordError, refuse } from './errors';
import { itemsOf, type NamedField, type Slot } from './names/fields';
import { discriminatorOf, matchFields, pathsOf, type Match } from './names/matching';
import { overridesWithin, type OverriddenPair } from './names/overrides';
import type { ReferenceOptions } from './options';
import { constantOf } from './values/constants';
import { convertScalar, valueForNull } from './values/convert';

type Entries = Record<string, unknown>;

const join = (path: string, name: string) => (path === '' ? name : `${path}.${name}`);

function asObject(value: unknown, path: string): Entries {
  const isCollection = Array.isArray(value) || types.isMap(value) || types.isSet(value);
  if (typeof value === 'object' && value !== null && !isCollection && !types.isDate(value)) {
    return value as Entries;
  }
  throw new RecordError('wrong-type', path, value);
}

/** A class's getters count, but what every object inherits does not. */
const readKey = (record: Entries, key: string) =>
  key in Object.prototype && !Object.hasOwn(record, key) ? undefined : record[key];

function follow(record: Entries, steps: readonly NamedField[], start: string): [unknown, string] {
  let value: unknown = record;
  let path = start;
  for (const { field } of steps) {
    if (value == null) break;
    value = readKey(asObject(value, path), field.name);
    path = join(path, field.name);
  }
  return [value, path];
}

function isAbsent(match: Match, record: Entries, path: string): boolean {
  const paths = pathsOf(match);
  return paths.length > 0 && paths.every((steps) => follow(record, steps, path)[0] == null);
}

/** One record's way through the mapper. */
export class Walk {
  private readonly ancestors: { record: unknown; from: Schema; to: Schema }[] = [];

  constructor(
    private readonly root: OverriddenPair,
    private readonly options: ReferenceOptions,
  ) {}

  record(pair: OverriddenPair, value: unknown, path: string): Entries {
    const { from, to } = pair;
    const record = asObject(value, path);
    if (this.ancestors.some((above) => above.record === record && above.from === from && above.to === to)) {
      throw new RecordError('cycle', path, value);
    }
    if (this.ancestors.length >= (this.options.maxDepth ?? 256))
      throw new RecordError('too-deep', path, value);
    this.ancestors.push({ record, from, to });
    const result = this.fields(matchFields(this.variantOf(pair, record, path)), record, path);
    this.ancestors.pop();
    return result;
  }

  private variantOf(pair: OverriddenPair, record: Entries, start: string): OverriddenPair {
    if (!pair.variants) return pair;
    const steps = discriminatorOf(pair, pair.variants.by);
    const source = steps.at(-1)!;
    const asText: Slot = {
      ...source,
      type: { kind: 'string', nullable: false },
      tags: new Map(),
      nullable: false,
    };
    const [value, path] = follow(record, steps, start);
    const variant = new Map(Object.entries(pair.variants.cases)).get(
      this.value(source, asText, value, path) as string,
    );
    if (!variant) throw new RecordError('unknown-variant', path, value);
    return this.variantOf({ ...variant, nested: this.root.nested }, record, start);
  }

  private fields(matches: readonly Match[], record: Entries, path: string): Entries {
    return Object.fromEntries(matches.map((m) => [m.target.field.name, this.field(m, record, path)]));
  }

  private field(match: Match, record: Entries, path: string): unknown {
    const { target } = match;
    if (match.kind === 'path') {
      return this.value(match.path.at(-1)!, target, ...follow(record, match.path, path));
    }
    if (match.kind === 'constant') return constantOf(match.value, target, this.options);
    if (match.kind === 'flat') {
      return target.nullable && isAbsent(match, record, path)
        ? null
        : this.fields(match.fields, record, path);
    }
    const result = valueForNull(target, this.options);
    return result === undefined ? refuse(`${target.field.name} has no source`) : result;
  }

  private value(source: Slot, target: Slot, value: unknown, path: string): unknown {
    const converted = value == null ? null : this.present(source, target, value, path);
    const result = converted ?? valueForNull(target, this.options);
    if (result === undefined) throw new RecordError('missing-value', path, value);
    return result;
  }

  private present(source: Slot, target: Slot, value: unknown, path: string): unknown {
    const [a, b] = [source.type, target.type];
    if (a.kind === 'record' && b.kind === 'record')
      return this.record(overridesWithin(this.root, a.schema, b.schema), value, path);
    if ('item' in a && 'item' in b) {
      const [from, to] = [itemsOf(source, a.item), itemsOf(target, b.item)];
      if (a.kind === 'dictionary') {
        const entries = Object.entries(asObject(value, path));
        return Object.fromEntries(entries.map(([k, item]) => [k, this.value(from, to, item, join(path, k))]));
      }
      if (!Array.isArray(value)) throw new RecordError('wrong-type', path, value);
      return Array.from(value, (item, index) => this.value(from, to, item, `${path}[${index}]`));
    }
    try {
      return convertScalar(value, source, target, this.options);
    } catch (error) {
      throw error instanceof BadValue ? new RecordError(error.code, path, value) : error;
    }
  }
}
