import type { FieldDefinition } from '@fieldcast/core';
import type ts from 'typescript';
import type { Expression } from './type-expression';

const SCALAR = /^(?:string|boolean|int32|int64|float64|decimal|Date)$/;
const DATE_PATTERN = /_date_((?:[yMdDHms]+|SSS)(?:_[yMdDHmsS]+)*)(?![^_])/;
const INT32_DIGITS = 9;

/** Applies a `@fieldcast` doc comment, whose words are a scalar type, tags, or both. */
export function fieldDefinition(
  property: ts.Symbol,
  expression: Expression,
  findEnum: (name: string) => string | undefined,
): FieldDefinition {
  const words = property
    .getJsDocTags()
    .filter(({ name }) => name === 'fieldcast')
    .flatMap(({ text }) => text?.flatMap((part) => part.text.match(/\S+/g) ?? []) ?? []);
  const tags = words.filter((word) => !SCALAR.test(word));
  const taggedName = [property.name, ...tags].join('_');
  const enums = enumMentions(taggedName).flatMap((name) => {
    const found = findEnum(name);
    return found === undefined ? [] : [[name, found] as const];
  });
  const leaf =
    words.find((word) => SCALAR.test(word)) ?? narrowNumber(expression.leaf, taggedName, enums.length > 0);

  if (expression.codeOf && enums.length === 0) {
    const word = expression.codeOf
      .replace(/.*\.|[^a-zA-Z\d]/g, '')
      .replace(/^./, (first) => first.toUpperCase());
    tags.push(`enum_${word}_code`);
    enums.push([word, expression.codeOf]);
  }
  const type = expression.wrap(leaf);
  const clashes = enums.filter(([word, name]) => word !== name);
  if (tags.length === 0 && clashes.length === 0) return type;
  return {
    type,
    ...(tags.length > 0 && { tags: tags.join('_') }),
    ...(clashes.length > 0 && { enums: Object.fromEntries(clashes) }),
  };
}

/** A `number` is an integer where its tags allow nothing else. */
function narrowNumber(leaf: string, taggedName: string, holdsEnum: boolean): string {
  if (leaf !== 'float64') return leaf;
  const pattern = DATE_PATTERN.exec(taggedName)?.[1];
  if (pattern) return pattern.replaceAll('_', '').length > INT32_DIGITS ? 'int64' : 'int32';
  return holdsEnum ? 'int32' : leaf;
}

function enumMentions(taggedName: string): string[] {
  const words = /_enum_(.+)/.exec(taggedName)?.[1]?.split('_') ?? [];
  return words.map((_, i) => words.slice(0, i + 1).join('_'));
}
