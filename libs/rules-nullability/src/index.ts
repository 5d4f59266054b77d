import { type FieldTraits, literalText, type Rule, type RuleField } from '@fieldcast/core';

declare module '@fieldcast/core' {
  interface NullabilityTags {
    nullable: true;
    notNullable: false;
  }
}

const alone = (words: readonly string[]) => words.length === 0;

/** The tags `nullable`, `notNullable`, `blankAsNull` and `nullAs_<literal>`. */
export function nullability(): Rule {
  return {
    name: 'nullability',
    apiVersion: 1,
    tags: {
      nullable: alone,
      notNullable: alone,
      blankAsNull: alone,
      nullAs: (words) => words.length > 0 && !words.includes(''),
    },
    describe,
  };
}

function describe(field: RuleField): FieldTraits | undefined {
  const { tags } = field;
  if (tags.size === 0) return undefined;
  if (tags.has('nullable') && tags.has('notNullable'))
    field.refuse('It is both nullable and notNullable. Remove one.');
  const marker = tags.get('nullAs');
  return {
    nullable: tags.has('notNullable') ? false : tags.has('nullable') || undefined,
    blankIsNull: tags.has('blankAsNull'),
    nullText: marker && literalText(marker),
  };
}
