import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import type { FieldTraits } from '../plugin/rule';
import type { RuleSet } from '../plugin/rule-set';
import { elementOf } from '../schema/type-expression';
import type { Field } from '../schema/types';
import { normaliseId } from './normalise-id';
import { formatTag, parseGivenTags, parseName, type Tag } from './parse-name';

/** A field as the installed rules read it. */
export interface DescribedField {
  /** The name of the type that has the field. */
  readonly owner: string;
  readonly field: Field;
  readonly id: string;
  /** The normalised id, and then the same with the first tag's word counted in, if the name has tags. */
  readonly keys: readonly [string, string?];
  readonly tags: readonly Tag[];
  readonly nullable: boolean;
  readonly traits: FieldTraits;
  /** The names of the rules that had something to say. */
  readonly rules: readonly string[];
  /** Why the field cannot be used. It is reported only by pairs that use it. */
  readonly problem?: Diagnostic;
}

const NO_TAGS: ReadonlyMap<string, readonly string[]> = new Map();

export function describeField(owner: string, field: Field, rules: RuleSet): DescribedField {
  const { id, tags: nameTags } = field.plain ? { id: field.name, tags: [] } : parseName(field, rules);
  const key = normaliseId(id);
  const keys: DescribedField['keys'] = nameTags[0] ? [key, key + normaliseId(nameTags[0].word)] : [key];
  const unusable = (code: Diagnostic['code'], message: string): DescribedField => {
    const problem = diagnostic(code, { type: owner, field: field.name }, message);
    return {
      owner,
      field,
      id,
      keys,
      tags: nameTags,
      nullable: field.type.nullable,
      traits: {},
      rules: [],
      problem,
    };
  };

  const element = elementOf(field.type);
  if (element.kind === 'unsupported') return unusable('unsupported-type', element.reason);
  return unlessRefused(
    () => {
      const tags = allTags(field, nameTags, rules);
      const { traits, names } = askRules(field, tags, rules);
      return {
        owner,
        field,
        id,
        keys,
        tags,
        nullable: traits.nullable ?? field.type.nullable,
        traits,
        rules: names,
      };
    },
    (message) => unusable('invalid-tag', message),
  );
}

/** Where a diagnostic about this field belongs. */
export function placeOf({ owner, field }: DescribedField): { type: string; field: string } {
  return { type: owner, field: field.name };
}

function allTags(field: Field, nameTags: readonly Tag[], rules: RuleSet): readonly Tag[] {
  const given =
    parseGivenTags(field, rules) ??
    refuse(`No installed rule claims the tags ${JSON.stringify(field.tags)}. ${rules.listing}`);
  const tags = [...nameTags.filter((tag) => !given.some(({ word }) => word === tag.word)), ...given];
  const repeated = tags.find((tag, at) => tags.findIndex(({ word }) => word === tag.word) < at);
  if (repeated)
    refuse(`The tag "${repeated.word}" is there twice. Remove ${JSON.stringify(formatTag(repeated))}.`);
  return tags;
}

function askRules(
  field: Field,
  tags: readonly Tag[],
  rules: RuleSet,
): { traits: FieldTraits; names: string[] } {
  const type = elementOf(field.type);
  const names: string[] = [];
  let traits: FieldTraits = {};
  for (const rule of rules.rules) {
    const own = tags.filter((tag) => rules.ownerOf(tag.word) === rule);
    const ownTags = own.length > 0 ? new Map(own.map(({ word, rest }) => [word, rest])) : NO_TAGS;
    const said = rule.describe({ type, tags: ownTags, enums: field.enums, refuse });
    if (!said) continue;
    names.push(rule.name);
    traits = merge(traits, said, names);
  }
  return { traits, names };
}

function merge(earlier: FieldTraits, later: FieldTraits, ruleNames: readonly string[]): FieldTraits {
  const only = <K extends keyof FieldTraits>(key: K): FieldTraits[K] => {
    if (earlier[key] !== undefined && later[key] !== undefined) {
      refuse(`The rules ${ruleNames.join(' and ')} each say how this field is held. Keep the tags of one.`);
    }
    return earlier[key] ?? later[key];
  };
  const both = (key: 'prepare' | 'finish'): FieldTraits['prepare'] => {
    const [first, second] = [earlier[key], later[key]];
    return first && second ? (ir, value) => second(ir, first(ir, value)) : (first ?? second);
  };
  return {
    nullable: only('nullable'),
    defaultText: only('defaultText'),
    nullText: only('nullText'),
    representation: only('representation'),
    blankIsNull: earlier.blankIsNull || later.blankIsNull,
    prepare: both('prepare'),
    finish: both('finish'),
  };
}
