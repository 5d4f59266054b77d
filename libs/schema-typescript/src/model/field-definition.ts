import type { FieldDefinition } from '@fieldcast/core';
import type ts from 'typescript';
import type { Expression } from './type-expression';

const SCALAR = /^(?:string|boolean|int32|int64|float64|decimal|Date|json|unknown)$/;
const DATE_PATTERN = /_date_((?:[yMdDHms]+|SSS)(?:_[yMdDHmsS]+)*)(?![^_])/;
const INT32_DIGITS = 9;

/** What a `@fieldcast` doc comment says. */
export interface Comment {
  readonly scalar?: string;
  readonly plain?: boolean;
  readonly tags: readonly string[];
}

export function commentOn(property: ts.Symbol): Comment {
  const words = property
    .getJsDocTags()
    .filter(({ name }) => name === 'fieldcast')
    .flatMap(({ text }) => text?.flatMap((part) => part.text.match(/\S+/g) ?? []) ?? []);
  return {
    scalar: words.find((word) => SCALAR.test(word)),
    plain: words.includes('plain'),
    tags: words.filter((word) => !SCALAR.test(word) && word !== 'plain'),
  };
}

export function fieldDefinition(
  fieldName: string,
  { scalar, plain, ...comment }: Comment,
  expression: Expression,
  findEnum: (name: string) => string | undefined,
  details: { readonly optional?: true; readonly extraKeys?: true },
): FieldDefinition {
  const tags = [...comment.tags];
  const taggedName = [plain ? '' : fieldName, ...tags].join('_');
  const enums = enumMentions(taggedName).flatMap((name) => {
    const found = findEnum(name);
    return found === undefined ? [] : [[name, found] as const];
  });
  const leaf = scalar ?? narrowNumber(expression.leaf, taggedName, enums.length > 0);

  if (expression.codeOf && enums.length === 0) {
    const word = expression.codeOf
      .replace(/.*\.|[^a-zA-Z\d]/g, '')
      .replace(/^./, (first) => first.toUpperCase());
    tags.push(`enum_${word}_code`);
    enums.push([word, expression.codeOf]);
  }
  const type = expression.wrap(leaf);
  const clashes = enums.filter(([word, name]) => word !== name);
  const more = {
    ...details,
    ...(plain && { plain }),
    ...(expression.lenient && { lenient: true }),
    ...(tags.length > 0 && { tags: tags.join('_') }),
    ...(clashes.length > 0 && { enums: Object.fromEntries(clashes) }),
  };
  return Object.keys(more).length > 0 ? { type, ...more } : type;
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
