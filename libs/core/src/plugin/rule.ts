import type { Enum, FieldType } from '../schema/types';
import type { Ir, Value } from './ir';

/** The plugin API that this release of core speaks. */
export const PLUGIN_API_VERSION = 1;

/**
 * A family of tags. A rule never sees a record: it describes each field's steps once, and every back end runs
 * them. The order in which rules are installed never matters.
 *
 * @example
 * const shouting: Rule = {
 *   name: 'shouting',
 *   apiVersion: 1,
 *   tags: { asShout: (words) => words.length === 0 },
 *   describe: ({ tags }) => (tags.has('asShout') ? { finish: (ir, text) => ir.concat(text, '!') } : undefined),
 * };
 */
export interface Rule {
  /** Shown in diagnostics. */
  readonly name: string;
  /** The plugin API that the rule was written for, which is 1. Core refuses a rule written for another. */
  readonly apiVersion: number;
  /** The rule's tags, by their first word. */
  readonly tags: Readonly<Record<string, TagSyntax>>;
  /**
   * Says what a field means to this rule, or undefined if nothing. Called at compile time for every field,
   * with or without the rule's tags; fields that differ only in their ids may share one answer.
   */
  describe(field: RuleField): FieldTraits | undefined;
}

/**
 * Whether the words that follow a tag's first word complete it. The shortest run after which the rest of the
 * name parses is taken. `'besideAnotherTag'` is for words that could also be ordinary snake_case.
 */
export type TagSyntax = (
  words: readonly string[],
  enums: ReadonlyMap<string, Enum>,
) => boolean | 'besideAnotherTag';

/** A field as `describe` sees it. */
export interface RuleField {
  /** The field's type; for a list or `Record`, the type of its items. */
  readonly type: FieldType;
  /** This rule's tags on the field: first word → the words after it. */
  readonly tags: ReadonlyMap<string, readonly string[]>;
  /** The declared enums that the field's name or tags mention. */
  readonly enums: ReadonlyMap<string, Enum>;
  /** Reports a misuse of the tags as a diagnostic. */
  refuse(message: string): never;
}

/** `nullable` and `defaultText` describe the field itself; the rest describe each item of a list or `Record`. */
export interface FieldTraits {
  /** Overrides the type's `?`. */
  readonly nullable?: boolean;
  /** What a target takes for null, as text that is read as the field's type. `''` is also an empty list. */
  readonly defaultText?: string;
  /** The value that stands for null, as text that is read as the field's type. */
  readonly nullText?: string;
  /** Blank source text is null, even on its way to text. */
  readonly blankIsNull?: boolean;
  /** Changes a source value before it is read. The type stays the same. */
  readonly prepare?: (ir: Ir, value: Value) => Value;
  /** Changes a target value after it is written. The type stays the same. */
  readonly finish?: (ir: Ir, value: Value) => Value;
  /** On a `json` field it reads a string's content or else compact JSON, and must write JSON text. */
  readonly representation?: Representation;
  /** On a `lenient` field: makes a value of the field's type from the text of a value of another JSON type. */
  readonly readOther?: (ir: Ir, text: Value) => Value;
}

/**
 * One way to hold a kind of value. Representations of one family decode to the same canonical parts and
 * encode from them, so each of them converts to all the others.
 */
export interface Representation<Parts = unknown> {
  /** The kind of value, such as `date`. Fields of two families do not convert. */
  readonly family: string;
  /** Checks a source value, and gives its parts. */
  decode(ir: Ir, value: Value): Parts;
  /** `renames` holds an override's `members`: source member → target member. */
  encode(ir: Ir, parts: Parts, renames?: ReadonlyMap<string, string>): Value;
  /** The names of all the values, if they are those of an enum. */
  readonly members?: readonly string[];
  /** How a field of this type holds the family's values when it has no tags, if it can. */
  opposite(type: FieldType): Representation<Parts> | undefined;
  /** Whether a value of a nullable source stands for null. */
  isNull?(ir: Ir, value: Value): Value;
  /** Whether decoded parts are the value that the field writes as this text. It finds a null marker in any spelling. */
  isSame?(ir: Ir, parts: Parts, written: string): Value;
  /** It writes one value in several ways, as `9` and `9.00`, so results are decoded and put to `isSame` too. */
  readonly spellingVaries?: boolean;
  /** Blank text is one of its values, and not null. */
  readonly readsBlank?: boolean;
  /** Turns a default into the text of a value of the field's type, or undefined if it is not valid. */
  readDefault?(text: string): string | undefined;
}
