import { detailsOf } from './read-field';
import { elementOf, formatType } from './type-expression';
import type { Enum, Schema } from './types';

/** Equal `text` means equal schemas, with all they refer to. `hash` is a short stand-in that may collide. */
export interface Structure {
  readonly text: string;
  readonly hash: string;
}

const structures = new WeakMap<Schema, Structure>();

export function structureOf(schema: Schema): Structure {
  let structure = structures.get(schema);
  if (!structure) structures.set(schema, (structure = structureOfText(describe(schema))));
  return structure;
}

const enumTexts = new WeakMap<Enum, string>();

export function textOfEnum(declared: Enum): string {
  if (!enumTexts.has(declared)) enumTexts.set(declared, JSON.stringify(declared));
  return enumTexts.get(declared)!;
}

function describe(root: Schema): string {
  // Declarations are referred to by number, since two of them may share a name.
  const numbers = new Map<Schema | Enum, number>([[root, 0]]);
  const numberOf = (declared: Schema | Enum) =>
    numbers.get(declared) ?? numbers.set(declared, numbers.size).size - 1;
  const parts: unknown[] = [];
  for (const declared of numbers.keys()) {
    if ('members' in declared) {
      parts.push(declared);
      continue;
    }
    parts.push([declared.name]);
    const { variants, warning } = declared;
    if (warning !== undefined) parts.push({ warning });
    if (variants) {
      const cases = [...variants.cases].map(([value, each]) => [value, numberOf(each)]);
      parts.push({ by: variants.by, cases, fallback: variants.fallback && numberOf(variants.fallback) });
    }
    for (const field of declared.fields) {
      const { name, type, tags, plain, primitive, enums } = field;
      const element = elementOf(type);
      parts.push(name, formatType(type), tags, +plain + 2 * +primitive);
      const details = detailsOf(field);
      if (details) parts.push(details);
      if (element.kind === 'record') parts.push(numberOf(element.schema));
      if (element.kind === 'enum') parts.push(numberOf(element.enum));
      if (element.kind === 'unsupported') parts.push({ reason: element.reason });
      for (const [alias, mentioned] of enums) parts.push([alias, numberOf(mentioned)]);
    }
  }
  return JSON.stringify(parts);
}

export function structureOfText(text: string): Structure {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return { text, hash: (hash >>> 0).toString(36) };
}
