import type { FieldDefinition } from '@fieldcast/core';
import { asList, asObject, isObject, Unsupported } from '../documents/json';
import type { Registry } from '../documents/registry';
import { flatten, type Shape } from './flatten';
import { hasProperties, type Property } from './properties';
import { dateTagOf, integerType, jsonTypeOf, SCALAR } from './scalars';

/** Puts what a field refers to into the model, and gives its name there. */
export interface Declarer {
  readonly registry: Registry;
  readonly integersAreNumbers: boolean;
  declareRecord(shape: Shape, path: string): string;
  declareEnum(shape: Shape, path: string): string;
}

const MAX_NESTING = 16;
const OWN_DATE_TAG =
  /_date_(?:[yMdDHms]+(?![a-z])|[yMd]*Month(?:Full)?Name|(?:iso|isoLocal|excel)(?![^_])|epoch[A-Z])/;

export function readField(
  name: string,
  property: Property,
  path: string,
  declarer: Declarer,
): FieldDefinition {
  const tags: string[] = [];
  const enums = new Map<string, string>();
  const taggedName = () => [name, ...tags].join('_');
  let chosenScalar: string | undefined;

  function visit(schemas: readonly unknown[], optional: boolean, depth: number): string {
    if (depth > MAX_NESTING) throw new Unsupported('a list or map that holds itself has no model type');
    const shape = flatten(schemas, declarer.registry);
    const extension = shape.keywords['x-fieldcast'];
    for (const word of (typeof extension === 'string' && extension.match(/\S+/g)) || []) {
      if (SCALAR.test(word)) chosenScalar = word;
      else tags.push(word);
    }
    return bareType(shape, depth) + (optional || shape.nullable ? '?' : '');
  }

  function bareType(shape: Shape, depth: number): string {
    const { keywords, parts, types } = shape;
    if (chosenScalar && !types?.some((type) => type === 'array' || type === 'object')) return chosenScalar;
    const type = jsonTypeOf(shape);
    switch (type) {
      case 'boolean':
        return type;
      case 'string':
        return listsMembers(shape) ? declarer.declareEnum(shape, path) : textType(shape);
      case 'integer':
        return wholeNumberType(shape);
      case 'number':
        return keywords.format === 'decimal' ? 'decimal' : 'float64';
      case 'array': {
        if (keywords.prefixItems ?? Array.isArray(keywords.items))
          throw new Unsupported('a tuple has no model type');
        return `${visit(
          parts.map((part) => part.items),
          false,
          depth + 1,
        )}[]`;
      }
      case 'object': {
        if (hasProperties(shape)) return declarer.declareRecord(shape, path);
        const patterns = Object.values(asObject(keywords.patternProperties));
        const [value, other] = [keywords.additionalProperties, ...patterns].filter(isObject);
        if (value && !other) return `Record<${visit([value], false, depth + 1)}>`;
        throw new Unsupported(
          'the object may hold anything; give it properties, or a type in additionalProperties',
        );
      }
      default:
        throw new Unsupported(`"${type}" is not a JSON Schema type`);
    }
  }

  function textType(shape: Shape): string {
    const tag = dateTagOf(shape);
    if (tag && !OWN_DATE_TAG.test(taggedName())) tags.push(tag);
    return 'string';
  }

  function wholeNumberType(shape: Shape): string {
    if (shape.values && memberNames(shape).length > 0 && !taggedName().includes('_enum_')) {
      const declared = declarer.declareEnum(shape, path);
      const word =
        declared.replace(/.*\.|[^a-zA-Z\d]/g, '').replace(/^./, (first) => first.toUpperCase()) || 'Enum';
      tags.push(`enum_${word}_code`);
      if (word !== declared) enums.set(word, declared);
    }
    return integerType(shape, taggedName(), declarer.integersAreNumbers);
  }

  const type = visit(property.schemas, !property.required, 0);
  if (tags.length === 0) return type;
  return { type, tags: tags.join('_'), ...(enums.size > 0 && { enums: Object.fromEntries(enums) }) };
}

/** Blank text is null to an enum, so a list of values that has it stays text. */
export const listsMembers = ({ values }: Shape) =>
  values !== undefined && !values.some((value) => typeof value === 'string' && value.trim() === '');

/** The names that OpenAPI generators give the numbers of an enum. */
export const memberNames = ({ keywords }: Shape) =>
  asList(keywords['x-enum-varnames'] ?? keywords['x-enumNames']).map(String);
