import { asList, asObject, isObject, Unsupported, type JsonObject } from '../documents/json';
import type { Registry } from '../documents/registry';

/** A schema with its `$ref`, `allOf` and "or null" unions worked out. */
export interface Shape {
  /** The schemas that all apply, the most general first. */
  readonly parts: readonly JsonObject[];
  /** The keywords of all the parts; a later part's win. */
  readonly keywords: JsonObject;
  /** The JSON types allowed, without `null`, if any part says. */
  readonly types?: readonly string[];
  /** The values allowed, without `null`, if any part lists them. */
  readonly values?: readonly unknown[];
  readonly nullable: boolean;
}

/** Combines schemas that all apply to one value. */
export function flatten(schemas: readonly unknown[], registry: Registry): Shape {
  const parts = new Set<JsonObject>();
  const open = new Set<JsonObject>();
  let nullable = false;
  let types: string[] | undefined;
  let values: readonly unknown[] | undefined;

  function allowValues(list: readonly unknown[]): void {
    const present: unknown[] = list.filter((value) => value !== null);
    nullable ||= present.length < list.length;
    values = values ? values.filter((value) => present.includes(value)) : [...new Set(present)];
  }

  function allowTypes(list: readonly unknown[]): void {
    nullable ||= list.includes('null');
    const present = [...new Set(list.filter((type) => type !== 'null').map(String))];
    const withInteger = (each: string[]) => (each.includes('number') ? [...each, 'integer'] : each);
    const earlier = types;
    types = earlier ? withInteger(present).filter((type) => withInteger(earlier).includes(type)) : present;
  }

  function visitUnion(owner: JsonObject, branches: readonly unknown[]): void {
    const present = branches.filter((branch) => !isNull(branch));
    nullable ||= present.length < branches.length;
    if (present.length === 1) return visit(present[0]);
    // With properties of its own it is a base type, and the branches are its variants or constraints.
    if (owner.properties) return;
    const shapes = present.map((branch) => flattenBranch(branch));
    nullable ||= shapes.some((shape) => shape.nullable);
    if (shapes.every((shape) => shape.values)) return allowValues(shapes.flatMap((shape) => shape.values));
    if (shapes.every((shape) => !shape.types && !shape.values && !shape.keywords.properties)) return;
    const kinds = shapes.flatMap(
      (shape) => shape.types ?? shape.values?.map((value) => typeof value) ?? 'object',
    );
    if (kinds.some((kind) => kind === 'object' || kind === 'array')) throw new Unsupported(SEVERAL_SHAPES);
    allowTypes(kinds);
  }

  function flattenBranch(branch: unknown): Shape {
    if (!isObject(branch) || BRANCHES.has(branch)) throw new Unsupported(SEVERAL_SHAPES);
    BRANCHES.add(branch);
    try {
      return flatten([branch], registry);
    } finally {
      BRANCHES.delete(branch);
    }
  }

  function visit(schema: unknown): void {
    if (!isObject(schema) || parts.has(schema)) return;
    if (open.has(schema)) throw new Unsupported('its $ref leads back to itself');
    open.add(schema);
    if (typeof schema.$ref === 'string') visit(registry.follow(schema.$ref, schema));
    asList(schema.allOf).forEach(visit);
    for (const union of [schema.anyOf, schema.oneOf]) if (Array.isArray(union)) visitUnion(schema, union);
    if (schema.type !== undefined) allowTypes([schema.type].flat().map((type) => type ?? 'null'));
    if (Array.isArray(schema.enum)) allowValues(schema.enum);
    if ('const' in schema) allowValues([schema.const]);
    nullable ||= schema.nullable === true || schema['x-nullable'] === true;
    parts.add(schema);
  }

  schemas.forEach(visit);
  const keywords = Object.fromEntries([...parts].flatMap((part) => Object.entries(part)));
  return { parts: [...parts], keywords, types, values, nullable };
}

const SEVERAL_SHAPES = 'a union of different shapes has no model type; use one of its members';

/** The union branches being flattened, so that a union that holds itself ends. */
const BRANCHES = new Set<JsonObject>();

function isNull(schema: unknown): boolean {
  const { type, const: constant, enum: values } = asObject(schema);
  return type === 'null' || constant === null || (asList(values).length === 1 && asList(values)[0] === null);
}
