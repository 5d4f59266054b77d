import { asList, asObject, isObject, type JsonObject } from '../documents/json';
import type { Registry } from '../documents/registry';
import type { Shape } from './flatten';

export interface Property {
  /** All that apply to it. */
  readonly schemas: unknown[];
  /** For messages: its own schema, or its owner's. */
  readonly place: JsonObject;
  required: boolean;
}

export const hasProperties = ({ parts }: Shape) =>
  parts.some(({ properties }) => Object.keys(asObject(properties)).length > 0);

export function propertiesOf({ parts }: Shape): Map<string, Property> {
  const found = new Map<string, Property>();
  const required = new Set(parts.flatMap((part) => asList(part.required)));
  for (const part of parts) {
    for (const [name, schema] of Object.entries(asObject(part.properties))) {
      const place = isObject(schema) ? schema : part;
      const property = found.get(name) ?? { schemas: [], place, required: required.has(name) };
      property.schemas.push(schema);
      found.set(name, property);
    }
  }
  for (const [name, { schemas }] of found) if (schemas.includes(false)) found.delete(name);
  return found;
}

/** Properties that only some variants of a type have, by the schema that adds them. */
export function variantProperties({ parts }: Shape, registry: Registry): Map<string, string> {
  const variants = parts.flatMap((part) => [
    ...[part.oneOf, part.anyOf].flatMap(asList),
    ...Object.values(asObject(part.dependentSchemas)),
    part.then,
    part.else,
  ]);
  return new Map(
    variants
      .filter(isObject)
      .flatMap((variant) =>
        Object.keys(asObject(variant.properties)).map((name) => [name, registry.placeOf(variant)]),
      ),
  );
}
