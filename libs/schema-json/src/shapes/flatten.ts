import { asList, asObject, isObject, Unsupported, type JsonObject } from '../documents/json';
import type { Registry } from '../documents/registry';

/** The branches of a `oneOf` or an `anyOf`. */
export type Union = readonly unknown[];

/** A schema with its `$ref` and `allOf` worked out. */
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
  /** The parts' unions for which no branch has been chosen. */
  readonly unions: readonly Union[];
  /** From `resolve`: the shape with each choice of branches, where those differ in what they hold. */
  readonly alternatives?: readonly Shape[];
}

/** Combines schemas that all apply to one value. A branch in `chosen` stands for its union. */
export function flatten(
  schemas: readonly unknown[],
  registry: Registry,
  chosen: ReadonlyMap<Union, unknown> = new Map(),
): Shape {
  const parts = new Set<JsonObject>();
  const open = new Set<JsonObject>();
  const unions: Union[] = [];
  const branches: unknown[] = [];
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

  function visitUnion(union: Union): void {
    const present = union.filter((branch) => !isNull(branch));
    nullable ||= present.length < union.length;
    if (present.length === 1) visit(present[0]);
    else if (chosen.has(union)) branches.push(chosen.get(union));
    else unions.push(union);
  }

  function visit(schema: unknown): void {
    if (schema === false) types = [];
    if (!isObject(schema) || parts.has(schema)) return;
    if (open.has(schema)) throw new Unsupported('its $ref leads back to itself');
    open.add(schema);
    if (typeof schema.$ref === 'string') visit(registry.follow(schema.$ref, schema));
    asList(schema.allOf).forEach(visit);
    for (const union of [schema.anyOf, schema.oneOf]) if (Array.isArray(union)) visitUnion(union);
    if (schema.type !== undefined) allowTypes([schema.type].flat().map((type) => type ?? 'null'));
    if (Array.isArray(schema.enum)) allowValues(schema.enum);
    if ('const' in schema) allowValues([schema.const]);
    nullable ||= schema.nullable === true || schema['x-nullable'] === true;
    parts.add(schema);
  }

  schemas.forEach(visit);
  // After the rest, since a branch may extend the schema that lists it. The list grows as it is read.
  for (const branch of branches) visit(branch);
  const isMet = (branch: unknown) => parts.has(asObject(registry.targetOf(branch)));
  return {
    parts: [...parts],
    keywords: Object.fromEntries([...parts].flatMap((part) => Object.entries(part))),
    types,
    values,
    nullable,
    unions: unions.filter((union) => !union.some(isMet)),
  };
}

function isNull(schema: unknown): boolean {
  const { type, const: constant, enum: values } = asObject(schema);
  return type === 'null' || constant === null || (asList(values).length === 1 && asList(values)[0] === null);
}
