import type { Project } from '@fieldcast/project';
import type { Subject } from '../back-ends/subject';
import type { ReferenceOptions } from '../reference';
import { beyondReference } from './built-in-rules';
import { fieldsOf } from './fields';
import { overridesOf, unreadableTags } from '../back-ends/overrides';

const RULES_WITH_OPTIONS = ['dates', 'enums'];

/** A rule's options in the config; undefined if the config made the rule itself, which hides them. */
function optionsOf({ config, rules }: Project, name: string): ReferenceOptions | undefined {
  if (!rules.some(({ rule, file }) => rule.name === name && file !== undefined)) return undefined;
  const settings = Object.entries(config.rules ?? {}) as [string, unknown][];
  const setting = settings.findLast(([key]) => key === name || key === `@fieldcast/rules-${name}`)?.[1];
  return typeof setting === 'object' && setting !== null ? setting : {};
}

function hiddenOptions(project: Project, subject: Subject): string | undefined {
  const used = fieldsOf(subject).flatMap(({ rules }) => rules);
  const hidden = RULES_WITH_OPTIONS.find((name) => used.includes(name) && !optionsOf(project, name));
  return hidden && `it cannot see the options of "${hidden}". Write them as rules: { ${hidden}: { ... } }`;
}

/** A user's pair as a subject, and why the reference mapper is left out of it, if it is. */
export function subjectOf(project: Project, from: string, to: string): [Subject, string | undefined] {
  const { config, model } = project;
  const vocabulary = config.vocabulary
    ? { ...config.mapper?.vocabulary, ...config.vocabulary }
    : config.mapper?.vocabulary;
  const pairOptions = project.pairOptions(from, to);
  const subject: Subject = {
    from: model.type(from),
    to: model.type(to),
    rules: project.rules.map(({ rule }) => rule),
    mapperOptions: { ...config.mapper, vocabulary },
    pairOptions,
    overrides: pairOptions && overridesOf(pairOptions, model),
  };
  const reason = beyondReference(subject) ?? hiddenOptions(project, subject) ?? unreadableTags(subject);
  if (reason) return [subject, reason];
  const reference = {
    ...optionsOf(project, 'dates'),
    ...optionsOf(project, 'enums'),
    maxDepth: config.mapper?.maxDepth,
    vocabulary,
  };
  return [{ ...subject, reference }, undefined];
}
