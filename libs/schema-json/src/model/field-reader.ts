import type { EnumDefinition, FieldDefinition } from '@fieldcast/core';
import { isObject, Unsupported } from '../documents/json';
import type { Registry } from '../documents/registry';
import type { Shape } from '../shapes/flatten';
import { extensionOf, hasProperties, kindsOf, SCALAR } from '../shapes/kinds';
import type { Property, PropertyReader } from '../shapes/properties';
import { resolve } from '../shapes/resolve';
import { codedMembers, dateTagOf, integerType, textMembers } from './scalars';

/** Puts what a field refers to into the model, and gives its name there. */
export interface Declarer {
  readonly registry: Registry;
  readonly properties: PropertyReader;
  /** The schema stands for a type of zod or the like, whose values are JavaScript's and not only JSON's. */
  readonly isLibraryType: boolean;
  hasVariants(shape: Shape): boolean;
  declareRecord(shape: Shape, path: string): string;
  declareEnum(shape: Shape, members: EnumDefinition, path: string): string;
}

export type TypedField = Extract<FieldDefinition, { type: string }>;

const FREE_FORM = ['json', 'unknown'];

export function readField(name: string, property: Property, path: string, declarer: Declarer): TypedField {
  const tags: string[] = [];
  const enums = new Map<string, string>();
  const taggedName = () => [name, ...tags].join('_');
  const containers = new Set<unknown>();
  let chosenScalar: string | undefined;
  let plain: true | undefined;

  function typeOf(shape: Shape): string {
    for (const word of extensionOf(shape.keywords)) {
      if (SCALAR.test(word)) chosenScalar = word;
      else if (word === 'plain') plain = true;
      else tags.push(word);
    }
    const type = bareType(shape);
    return shape.nullable && !FREE_FORM.includes(type) ? `${type}?` : type;
  }

  function bareType(shape: Shape): string {
    const isContainer = shape.types?.some((type) => type === 'array' || type === 'object');
    if (chosenScalar && (!isContainer || FREE_FORM.includes(chosenScalar))) return chosenScalar;
    const [kind, ...others] = kindsOf(shape) ?? [];
    if (kind === undefined || others.length > 0) return freeForm(shape);
    switch (kind) {
      case 'boolean':
        return kind;
      case 'string':
        return textType(shape);
      case 'integer':
        return wholeNumberType(shape);
      case 'number':
        return shape.keywords.format === 'decimal' ? 'decimal' : 'float64';
      case 'array':
        return listType(shape);
      case 'object':
        return objectType(shape);
      default:
        throw new Unsupported(`"${kind}" is not a JSON Schema type`);
    }
  }

  function listType(shape: Shape): string {
    const { keywords, parts, alternatives } = shape;
    const isTuple = keywords.prefixItems ?? Array.isArray(keywords.items);
    if (isTuple || alternatives) return `${freeForm(shape)}[]`;
    return `${itemType(parts.flatMap((part) => part.items ?? []))}[]`;
  }

  function objectType(shape: Shape): string {
    if (hasProperties(shape) || (shape.alternatives && declarer.hasVariants(shape)))
      return declarer.declareRecord(shape, path);
    if (shape.alternatives?.some(hasProperties)) return freeForm(shape);
    const values = declarer.properties.extraSchemas(shape);
    return values ? `Record<${itemType(values)}>` : declarer.declareRecord(shape, path);
  }

  function itemType(schemas: readonly unknown[]): string {
    const shape = resolve(schemas, declarer.registry);
    // A list or map that holds itself has no end.
    if (schemas.some((schema) => containers.has(schema))) return freeForm(shape);
    for (const schema of schemas) containers.add(schema);
    return typeOf(shape);
  }

  const freeForm = ({ parts }: Shape) =>
    declarer.isLibraryType && holdsForeign(parts, declarer.registry) ? 'unknown' : 'json';

  function textType(shape: Shape): string {
    const members = textMembers(shape);
    if (members) return declarer.declareEnum(shape, members, path);
    const tag = dateTagOf(shape, taggedName());
    if (tag) tags.push(tag);
    return 'string';
  }

  function wholeNumberType(shape: Shape): string {
    const members = codedMembers(shape);
    if (members && !taggedName().includes('_enum_')) {
      const declared = declarer.declareEnum(shape, members, path);
      const word =
        declared.replace(/.*\.|[^a-zA-Z\d]/g, '').replace(/^./, (first) => first.toUpperCase()) || 'Enum';
      tags.push(`enum_${word}_code`);
      if (word !== declared) enums.set(word, declared);
    }
    const type = integerType(shape, plain ? `_${tags.join('_')}` : taggedName(), declarer.isLibraryType);
    if (type === 'float64') tags.push('checkSafeInteger');
    return type;
  }

  const shape = resolve(property.schemas, declarer.registry);
  const type = typeOf(shape);
  // OpenAPI leaves such a key out of requests or of responses, even if it is required. For zod it means frozen.
  const isOneWay =
    !declarer.isLibraryType && [shape.keywords.readOnly, shape.keywords.writeOnly].includes(true);
  return {
    type,
    ...((!property.required || isOneWay) && { optional: true }),
    ...(plain === undefined ? {} : { plain }),
    ...(tags.length > 0 && { tags: tags.join('_') }),
    ...(enums.size > 0 && { enums: Object.fromEntries(enums) }),
  };
}

/** Whether a value may be or hold a Date or an instance of a class, which `json` refuses. */
function holdsForeign(schemas: readonly object[], registry: Registry): boolean {
  const nodes = new Set<unknown>(schemas);
  // The set grows while it is read.
  for (const node of nodes) {
    if (typeof node !== 'object' || node === null) continue;
    if (isObject(node) && extensionOf(node).some((word) => word === 'Date' || word === 'unknown'))
      return true;
    for (const next of [registry.targetOf(node), ...(Object.values(node) as unknown[])]) nodes.add(next);
  }
  return false;
}
