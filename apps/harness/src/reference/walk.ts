import { types } from 'node:util';
import { JsonText, type FieldType, type Schema } from '@fieldcast/core';
import { BadValue, RecordError, refuse } from './errors';
import { copyOfJson, held, scalarAsJson, textOfJson, tolerated } from './json';
import { declares, heldIn, isLeftOut, type Entries } from './keys';
import { forMissing } from './missing';
import { itemsOf, type NamedField } from './names/fields';
import { mayLeaveOut, type Slot } from './names/slot';
import { matchFields, pathsOf, type Match } from './names/matching';
import { overridesWithin, type OverriddenPair } from './names/overrides';
import { choiceOf } from './names/variants';
import type { ReferenceOptions } from './options';
import { lookUp } from './tables';
import { constantOf } from './values/constants';
import { convertScalar } from './values/convert';

/** A source record, with its type and its path from the outermost one. */
interface Place {
  readonly record: Entries;
  readonly type: Schema;
  readonly path: string;
}

const join = (path: string, name: string) => (path === '' ? name : `${path}.${name}`);

function asObject(value: unknown, path: string): Entries {
  const isCollection = Array.isArray(value) || types.isMap(value) || types.isSet(value);
  if (typeof value === 'object' && value !== null && !isCollection && !types.isDate(value)) {
    return value as Entries;
  }
  throw new RecordError('wrong-type', path, value);
}

function follow(start: Place, steps: readonly NamedField[]): [unknown, string] {
  let { type, path } = start;
  let value: unknown = start.record;
  for (const step of steps) {
    if (value == null) break;
    value = heldIn(asObject(value, path), type, step);
    if (!step.field.extraKeys) path = join(path, step.field.name);
    if (step.type.kind === 'record') type = step.type.schema;
  }
  return [value, path];
}

const itemOf = (type: FieldType) => ('item' in type ? type.item : type);

/** One record's way through the mapper. Undefined stands for a key that is left out. */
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
    const chosen = this.variantOf(pair, record, path);
    const result = this.fields(matchFields(chosen), chosen.to, { record, type: chosen.from, path });
    this.ancestors.pop();
    return result;
  }

  private variantOf(pair: OverriddenPair, record: Entries, start: string): OverriddenPair {
    const choice = choiceOf(pair);
    if (!choice) return pair;
    const source = choice.by.at(-1)!;
    const asText = { ...held(source, 'string'), tags: new Map(), nullable: choice.fallback !== undefined };
    const [value, path] = follow({ record, type: pair.from, path: start }, choice.by);
    const variant = choice.cases.get(this.value(source, asText, value, path) as string) ?? choice.fallback;
    if (!variant) throw new RecordError('unknown-variant', path, value);
    return this.variantOf(variant, record, start);
  }

  private fields(matches: readonly Match[], owner: Schema, place: Place): Entries {
    const declared: [string, unknown][] = [];
    const extra: [string, unknown][] = [];
    for (const match of matches) {
      const { field } = match.target;
      const result = this.field(match, place);
      if (field.extraKeys) extra.push(...Object.entries(result ?? {}));
      else if (!isLeftOut(result, field)) declared.push([field.name, result]);
      const clash = field.extraKeys && extra.find(([key]) => declares(owner, key));
      if (clash) throw new RecordError('duplicate-key', join(place.path, clash[0]), clash[1]);
    }
    return Object.fromEntries([...declared, ...extra]);
  }

  private field(match: Match, place: Place): unknown {
    const { target } = match;
    if (match.kind === 'constant')
      return match.value === null && mayLeaveOut(target)
        ? this.forNull(target)
        : this.constant(match.value, target);
    if (match.kind === 'none')
      return (forMissing(target, true, this.options) ?? refuse(`${target.field.name} has no source`)).value;
    if (match.kind === 'path') {
      const source = match.path.at(-1)!;
      const saysNoValue =
        mayLeaveOut(target) &&
        target.type.kind === 'json' &&
        source.type.kind !== 'json' &&
        !source.field.optional;
      return this.value(
        source,
        saysNoValue ? { ...target, nullable: false } : target,
        ...follow(place, match.path),
      );
    }
    const values = target.nullable || mayLeaveOut(target) ? pathsOf(match) : [];
    if (values.length === 0 || values.some((steps) => follow(place, steps)[0] != null))
      return this.fields(match.fields, (target.type as { schema: Schema }).schema, place);
    return forMissing(
      target,
      values.every((steps) => follow(place, steps)[0] === undefined),
      this.options,
    )!.value;
  }

  private forNull(target: Slot): unknown {
    const tags = new Map([...target.tags].filter(([word]) => word !== 'default'));
    return forMissing({ ...target, tags }, false, this.options)!.value;
  }

  private constant(given: unknown, target: Slot): unknown {
    return target.type.kind === 'json' ? copyOfJson(given) : constantOf(given, target, this.options);
  }

  private value(source: Slot, target: Slot, value: unknown, path: string): unknown {
    try {
      const looksUpNull = target.table && !('item' in target.type);
      const converted =
        value != null
          ? this.present(source, target, value, path)
          : looksUpNull
            ? lookUp(null, source, target, this.options)
            : null;
      const result =
        converted === null ? forMissing(target, value === undefined, this.options) : { value: converted };
      if (!result) throw new BadValue('missing-value');
      return result.value;
    } catch (error) {
      throw error instanceof BadValue ? new RecordError(error.code, path, value) : error;
    }
  }

  private present(source: Slot, target: Slot, value: unknown, path: string): unknown {
    const [a, b] = [source.type, target.type];
    const { options } = this;
    if (a.kind === 'record' && b.kind === 'record')
      return this.record(overridesWithin(this.root, a.schema, b.schema), value, path);
    if ('item' in a || 'item' in b) return this.items(source, target, value, path);
    if (a.kind === 'json' && b.kind === 'json') return a.foreign && b.foreign ? value : copyOfJson(value);
    const [from, scalar] =
      a.kind === 'json'
        ? [held(source, 'string'), textOfJson(value, source, options)]
        : [source, tolerated(value, source, options)];
    if (target.table) return lookUp(scalar, from, target, options);
    return b.kind === 'json'
      ? scalarAsJson(scalar, from, target, options)
      : convertScalar(scalar, from, target, options);
  }

  private items(source: Slot, target: Slot, given: unknown, path: string): unknown {
    const [from, to] = [
      itemsOf(source, { ...itemOf(source.type) }),
      itemsOf(target, { ...itemOf(target.type) }),
    ];
    const value = source.type.kind === 'json' && given instanceof JsonText ? given.toJSON() : given;
    if (source.type.kind === 'dictionary' || target.type.kind === 'dictionary') {
      const entries = Object.entries(asObject(value, path));
      return Object.fromEntries(entries.map(([k, item]) => [k, this.value(from, to, item, join(path, k))]));
    }
    if (!Array.isArray(value)) throw new RecordError('wrong-type', path, value);
    return Array.from(value, (item, index) => this.value(from, to, item, `${path}[${index}]`));
  }
}
