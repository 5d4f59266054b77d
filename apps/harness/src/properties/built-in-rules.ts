import type { Rule } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';
import { numbers } from '@fieldcast/rules-numbers';
import { text } from '@fieldcast/rules-text';
import { elementOf, hasVariants } from '../back-ends/features';
import type { Subject } from '../back-ends/subject';
import type { ReferenceOptions } from '../reference';
import { fieldsOf } from './fields';
import { unknownOverride } from '../back-ends/overrides';

export function builtInRules({ timeZone, twoDigitYearStart, rename }: ReferenceOptions = {}): Rule[] {
  return [
    dates({ timeZone, twoDigitYearStart }),
    enums({ rename }),
    nullability(),
    defaults(),
    numbers(),
    text(),
  ];
}

/** The built-in rules and the given ones, which replace those of the same name. */
export const withBuiltInRules = (rules: readonly Rule[], options?: ReferenceOptions): Rule[] => [
  ...builtInRules(options).filter(({ name }) => !rules.some((rule) => rule.name === name)),
  ...rules,
];

/** Why the reference mapper has no opinion on a pair, if it has none. */
export function beyondReference(subject: Subject): string | undefined {
  const known = builtInRules().map(({ name }) => name);
  const absent = known.find((name) => !subject.rules.some((rule) => rule.name === name));
  if (absent) return `it always has the rule "${absent}", which is not in use here`;
  const override = unknownOverride(subject.pairOptions ?? {});
  if (override) return `it does not know the override "${override}"`;
  const unknown = subject.rules.filter(({ name }) => !known.includes(name));
  const fields = fieldsOf(subject);
  if (subject.pairOptions && hasVariants(subject))
    return 'it does not know overrides beside declared variants';
  if (fields.some(({ tags }) => tags.some(({ word, written }) => word === 'enum' && written !== undefined)))
    return 'it cannot see an enum that only the vocabulary names';
  const isTaggedJson = fields.some(
    ({ field, traits }) => elementOf(field.type).kind === 'json' && traits.representation,
  );
  if (isTaggedJson || fields.some(({ field, traits }) => field.lenient && traits.readOther))
    return 'it does not read dates from other JSON types';
  const used = unknown.find((rule) =>
    fields.some(
      ({ rules, tags }) =>
        rules.includes(rule.name) || tags.some(({ word }) => Object.hasOwn(rule.tags, word)),
    ),
  );
  return used && `it does not know the rule "${used.name}"`;
}

export const withoutReference = (reason: string): string =>
  `The back ends were compared with each other only, not with the reference mapper: ${reason}.`;
