import { LRUCache } from 'lru-cache';
import { refuse, unlessRefused } from '../diagnostics/refusal';
import type { FieldTraits } from '../plugin/rule';
import type { RuleSet } from '../plugin/rule-set';
import { textOfEnum } from '../schema/structure';
import { elementOf, formatType } from '../schema/type-expression';
import type { Field } from '../schema/types';
import { formatTag, type NameParser, type Tag } from './parse-name';

/** What the rules make of a field, which depends on everything about it but its id. */
export interface Meaning {
  readonly tags: readonly Tag[];
  readonly nullable: boolean;
  readonly traits: FieldTraits;
  /** The names of the rules that had something to say. */
  readonly rules: readonly string[];
  /** Fields of one form convert alike. A field that holds records has none. */
  readonly form?: number;
}

const MOST_REMEMBERED_FORMS = 2048;
const NO_TAGS: ReadonlyMap<string, readonly string[]> = new Map();

/** Thousands of types have only a few forms of field between them, so the rules are asked once for each. */
export class Meanings {
  private readonly known = new LRUCache<string, Meaning>({ max: MOST_REMEMBERED_FORMS });
  private forms = 0;

  constructor(
    private readonly rules: RuleSet,
    private readonly parser: NameParser,
  ) {}

  /** The meaning, or why the tags are refused. `tail` is the part of the name that `nameTags` come from. */
  of(field: Field, nameTags: readonly Tag[], tail: string): Meaning | string {
    const key = keyOf(field, tail);
    const known = key === undefined ? undefined : this.known.get(key);
    if (known) return known;
    const find = (): Meaning => {
      const tags = allTags(field, nameTags, this.parser.parseGiven(field), this.rules);
      const { traits, rules } = askRules(field, tags, this.rules);
      const form = key === undefined ? undefined : this.forms++;
      const meaning = { tags, nullable: traits.nullable ?? field.type.nullable, traits, rules, form };
      if (key !== undefined) this.known.set(key, meaning);
      return meaning;
    };
    return unlessRefused(find, (reason) => reason);
  }
}

function keyOf(field: Field, tail: string): string | undefined {
  const { type, tags, primitive, enums, optional, lenient } = field;
  const element = elementOf(type);
  if (element.kind === 'record' || field.absentAs !== undefined || field.omitEmpty || field.extraKeys)
    return undefined;
  let key = `${tail.length} ${tail}${tags.length} ${tags}${primitive} ${formatType(type)}`;
  if (optional || lenient) key += ` ${optional} ${lenient}`;
  if (element.kind === 'enum') key += textOfEnum(element.enum);
  if (tail !== '' || tags !== '')
    for (const [alias, mentioned] of enums) key += JSON.stringify(alias) + textOfEnum(mentioned);
  return key;
}

function allTags(
  field: Field,
  nameTags: readonly Tag[],
  given: readonly Tag[] | undefined,
  rules: RuleSet,
): readonly Tag[] {
  if (!given) refuse(`No installed rule claims the tags ${JSON.stringify(field.tags)}. ${rules.listing}`);
  const tags = [...nameTags.filter((tag) => !given.some(({ word }) => word === tag.word)), ...given];
  const unread = tags.find(({ word }) => word === '');
  if (unread)
    refuse(
      `The vocabulary reads "${unread.written}" as "${unread.rest[0]}", which are not valid tags. Correct it there.`,
    );
  const repeated = tags.find((tag, at) => tags.findIndex(({ word }) => word === tag.word) < at);
  if (repeated)
    refuse(`The tag "${repeated.word}" is there twice. Remove ${JSON.stringify(formatTag(repeated))}.`);
  return tags;
}

function askRules(field: Field, tags: readonly Tag[], rules: RuleSet): Pick<Meaning, 'traits' | 'rules'> {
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
  if (field.fixed !== undefined)
    traits = { ...traits, defaultText: traits.defaultText ?? String(field.fixed) };
  return { traits, rules: names };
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
    readOther: only('readOther'),
    blankIsNull: earlier.blankIsNull || later.blankIsNull,
    prepare: both('prepare'),
    finish: both('finish'),
  };
}
