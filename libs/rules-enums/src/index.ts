import { checkOptions, type FieldTraits, type Rule, type RuleField, type TagSyntax } from '@fieldcast/core';
import { booleanRepresentation } from './booleans';
import { readEnumTag } from './enum-tag';
import { findMember } from './members';
import { Renames } from './renames';
import { enumRepresentation } from './representation';

export interface EnumsOptions {
  /**
   * Partners for members whose names differ: source enum → source member → target member. An enum with a
   * qualified name, such as `legacy.Stage`, also goes by its last part, unless another source enum does.
   */
  readonly rename?: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

// A capital marks a misspelt enum name, to be reported; `color_enum_value` is ordinary snake_case.
const isEnumTag: TagSyntax = (words, declared) =>
  readEnumTag(words, declared) !== undefined || (/^\p{Lu}/u.test(words[0] ?? '') && !declared.has(words[0]!));

/**
 * Fields whose type is an enum, and the tags `enum_<Name>` (with `_code` or a style), `unknownAs_<MEMBER>` and
 * `asBoolean_<true>_<false>`.
 *
 * @example
 * const Row = schema('Row', { active_asBoolean_Y_N: 'string' });
 * const { map } = createMapper({ rules: [enums()] }).compile(schema('User', { active: 'boolean' }), Row);
 * map({ active: false }); // { active_asBoolean_Y_N: 'N' }
 */
export function enums(options: EnumsOptions = {}): Rule {
  checkOptions('enums()', options, ['rename']);
  const renames = new Renames(options.rename ?? {});

  const describe = (field: RuleField): FieldTraits | undefined => {
    const { type, tags } = field;
    const [words, unknownAs] = [tags.get('enum'), tags.get('unknownAs')?.join('_')];
    const flag = tags.get('asBoolean');
    if (!words && type.kind !== 'enum') {
      if (unknownAs !== undefined) field.refuse('unknownAs needs an enum. Add enum_<Name>.');
      return flag && { representation: booleanRepresentation(field, flag) };
    }
    if (flag) field.refuse('A field holds an enum or a boolean. Remove asBoolean, or the enum.');
    const tag = words
      ? readEnumTag(words, field.enums)
      : type.kind === 'enum' && { enum: type.enum, form: undefined };
    if (!tag)
      return field.refuse(`No enum named "${words?.[0]}" is declared. Declare it, or correct the name.`);
    if (type.kind === 'enum' && (tag.enum !== type.enum || tag.form)) {
      field.refuse(
        `A field of type ${type.enum.name} holds that enum's names. Make it a string, or drop the tag.`,
      );
    }
    const fallback = unknownAs === undefined ? undefined : findMember(tag.enum.members, unknownAs);
    if (fallback === -1)
      field.refuse(`unknownAs names "${unknownAs}", which is not a member of ${tag.enum.name}.`);
    const representation = enumRepresentation({ ...tag, type, fallback }, renames);
    return typeof representation === 'string' ? field.refuse(representation) : { representation };
  };

  return {
    name: 'enums',
    apiVersion: 1,
    tags: {
      enum: isEnumTag,
      unknownAs: (words) => words.length > 0,
      asBoolean: (words) => words.length === 2 && !words.includes(''),
    },
    describe,
  };
}
