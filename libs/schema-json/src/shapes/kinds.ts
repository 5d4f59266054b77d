import { asObject, isObject, type JsonObject } from '../documents/json';
import type { Shape } from './flatten';

export const SCALAR = /^(?:string|boolean|int32|int64|float64|decimal|Date|json|unknown)$/;

const KEY_RULES = ['additionalProperties', 'patternProperties', 'unevaluatedProperties'];

/** The words of `x-fieldcast`: a scalar type, tags, or both. */
export function extensionOf({ 'x-fieldcast': extension }: JsonObject): string[] {
  return (typeof extension === 'string' && extension.match(/\S+/g)) || [];
}

/** The JSON types of a shape's values but null, stated or implied. Undefined if it may hold anything. */
export function kindsOf({ types, values, keywords }: Shape): string[] | undefined {
  if (values?.length === 0) return [];
  const kinds = types ?? values?.map(kindOfValue) ?? impliedKind(keywords);
  return kinds && [...new Set(kinds)].filter((kind) => kind !== 'integer' || !kinds.includes('number'));
}

export const kindOfValue = (value: unknown) =>
  Number.isInteger(value) ? 'integer' : Array.isArray(value) ? 'array' : typeof value;

function impliedKind(keywords: JsonObject): string[] | undefined {
  if (keywords.properties ?? KEY_RULES.find((key) => keywords[key])) return ['object'];
  return (keywords.items ?? keywords.prefixItems) ? ['array'] : undefined;
}

export const hasProperties = ({ parts }: Shape) =>
  parts.some(({ properties }) => Object.keys(asObject(properties)).length > 0);

/** Whether a schema says anything of an object's keys. */
export const shapesRecord = (part: JsonObject) =>
  part.properties !== undefined ||
  part.required !== undefined ||
  KEY_RULES.some((key) => part[key] === true || isObject(part[key])) ||
  conditionalSchemas(part).length > 0;

/** The schemas that apply to an object only when it has some key or value. */
export const conditionalSchemas = (part: JsonObject): JsonObject[] =>
  [
    part.then,
    part.else,
    ...Object.values({ ...asObject(part.dependencies), ...asObject(part.dependentSchemas) }),
  ].filter(isObject);
