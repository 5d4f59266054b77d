import { asList, asObject, isObject, tolerating, type JsonObject } from '../documents/json';
import type { Registry } from '../documents/registry';
import { flatten, type Shape } from './flatten';
import { conditionalSchemas, hasProperties, kindsOf } from './kinds';
import { resolve } from './resolve';

export interface Property {
  /** All that apply to it. */
  readonly schemas: readonly unknown[];
  /** For messages: its own schema, or its owner's. */
  readonly place: JsonObject;
  readonly required: boolean;
}

/** The properties of the parts themselves. */
export function ownProperties({ parts }: Shape): Map<string, Property> {
  const found = new Map<string, Property>();
  const required = new Set(parts.flatMap((part) => asList(part.required)));
  for (const part of parts) {
    for (const [name, schema] of Object.entries(asObject(part.properties))) {
      const { schemas = [], place = isObject(schema) ? schema : part } = found.get(name) ?? {};
      found.set(name, { schemas: [...schemas, schema], place, required: required.has(name) });
    }
  }
  for (const [name, { schemas }] of found) if (schemas.includes(false)) found.delete(name);
  return found;
}

/** Works out every key that a record must carry to stay valid. */
export class PropertyReader {
  /** So that the same branches are the same union each time, and a type that holds itself ends. */
  private readonly unions = new Map<string, JsonObject>();

  constructor(private readonly registry: Registry) {}

  /** Those of every alternative and condition too. One that some records lack is optional. */
  all(shape: Shape): Map<string, Property> {
    const alternatives = shape.alternatives ?? [shape];
    const conditional = this.conditionalShapes(alternatives);
    const own = ownProperties(shape);
    const lists = [...alternatives, ...conditional].map(ownProperties);
    const isRequired = (name: string) =>
      alternatives.every(({ parts }) => parts.some(({ required }) => asList(required).includes(name)));

    const found = new Map<string, Property>();
    for (const name of new Set([own, ...lists].flatMap((list) => [...list.keys()]))) {
      const declarations = lists.flatMap((list) => list.get(name) ?? []);
      const { schemas = [], place = declarations[0]!.place } = own.get(name) ?? {};
      const additions = declarations.map((each) =>
        each.schemas.filter((schema) => !schemas.includes(schema)),
      );
      // Where an open alternative does not declare the key, it may hold what any extra key may.
      for (const [at, each] of alternatives.entries()) {
        const extra = lists[at]!.has(name) ? undefined : this.extraSchemas(each);
        if (extra) additions.push([...extra]);
      }
      const all =
        additions.flat().length === 0 || this.isScalar(schemas)
          ? schemas
          : [...schemas, this.anyOf(additions)];
      found.set(name, { schemas: all, place, required: isRequired(name) });
    }
    for (const part of [...alternatives, ...conditional].flatMap(({ parts }) => parts)) {
      for (const name of mentionedKeys(part).filter((name) => !found.has(name))) {
        found.set(name, { schemas: this.extraSchemas(shape) ?? [], place: part, required: false });
      }
    }
    return found;
  }

  /** Those that every alternative has. */
  common(shape: Shape): Map<string, Property> {
    const lists = (shape.alternatives ?? []).map(ownProperties);
    return new Map([...this.all(shape)].filter(([name]) => lists.every((list) => list.has(name))));
  }

  /**
   * What applies to the value of an undeclared key. JSON Schema allows any unless told otherwise, but they count
   * only where a schema says so, declares no other keys, or needs some number of them.
   */
  extraSchemas(shape: Shape): readonly unknown[] | undefined {
    const choices: unknown[][] = [];
    let isOpen = false;
    for (const each of shape.alternatives ?? [shape]) {
      const rules = each.parts.flatMap(
        (part) => part.additionalProperties ?? part.unevaluatedProperties ?? [],
      );
      const patterns = each.parts
        .flatMap((part) => Object.values(asObject(part.patternProperties)))
        .filter(Boolean);
      choices.push(...patterns.map((pattern) => [pattern]));
      isOpen ||= patterns.length > 0;
      if (rules.includes(false)) continue;
      choices.push(rules);
      isOpen ||= rules.length > 0 || !hasProperties(each) || Boolean(each.keywords.minProperties);
    }
    return isOpen ? [this.anyOf(choices)] : undefined;
  }

  private conditionalShapes(shapes: readonly Shape[]): Shape[] {
    const found: Shape[] = [];
    const schemas = new Set(shapes.flatMap(({ parts }) => parts.flatMap(conditionalSchemas)));
    // The set grows while it is read, by conditions within conditions.
    for (const schema of schemas) {
      const shape = resolve([schema], this.registry);
      for (const each of shape.alternatives ?? [shape]) {
        found.push(each);
        for (const nested of each.parts.flatMap(conditionalSchemas)) schemas.add(nested);
      }
    }
    return found;
  }

  /** A branch can only narrow a scalar, while it can add keys to an object. */
  private isScalar(schemas: readonly unknown[]): boolean {
    const kinds = tolerating(() => kindsOf(flatten(schemas, this.registry)));
    return kinds !== undefined && !kinds.includes('object') && !kinds.includes('array');
  }

  private anyOf(choices: readonly (readonly unknown[])[]): JsonObject {
    const distinct = new Map(
      choices.map((allOf) => [allOf.map((schema) => this.meaningOf(schema)).join(), allOf]),
    );
    const key = [...distinct.keys()].join('|');
    if (!this.unions.has(key))
      this.unions.set(key, { anyOf: [...distinct.values()].map((allOf) => ({ allOf })) });
    return this.unions.get(key)!;
  }

  /** Equal for schemas that differ only in what they tell people. */
  private meaningOf(schema: unknown): string {
    if (!isObject(schema)) return String(schema);
    const text = JSON.stringify(schema, (key, value: unknown) =>
      (key === 'description' || key === 'title') && typeof value === 'string' ? undefined : value,
    );
    return text.includes('"$ref"') ? this.registry.baseOf(schema) + text : text;
  }
}

/** Keys that a schema asks for or tests without declaring them. */
function mentionedKeys(part: JsonObject): string[] {
  const test = asObject(part.if);
  const needs = Object.entries({ ...asObject(part.dependencies), ...asObject(part.dependentRequired) });
  return [
    ...asList(part.required),
    ...asList(test.required),
    ...Object.keys(asObject(test.properties)),
    ...needs.flatMap(([, names]) => asList(names)),
  ].filter((name) => typeof name === 'string');
}
