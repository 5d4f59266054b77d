import { createMapper, schema, type Mapper, type Rule } from '@fieldcast/core';
import { describeFields } from '@fieldcast/core/inspect';

const DATE_TAG = String.raw`date_(?:[yYMdDHhmsS]+(?![a-z])|[yMd]*Month(?:Full)?Name|(?:iso|isoLocal|excel)(?![^_])|epoch[A-Z])`;
const OTHER_TAGS = [
  '(?:nullable|notNullable|blankAsNull|decimalComma|trimSpaces|toUpperCase|toLowerCase)(?![^_])',
  String.raw`(?:scale|pad|padRight|maxLength|truncate)_\d`,
  String.raw`default_(?:[A-Z\d]|minus\d|(?:true|false|empty)(?![^_]))`,
  'round_(?:half|down)|enum_[A-Z]|nullAs_|unknownAs_',
].join('|');
const HAS_DATE_TAG = new RegExp(`(?:^|_)${DATE_TAG}`);
const FIRST_TAG = new RegExp(`(?<=._)(?:default_[a-z][^_]*_)?(?:${DATE_TAG}|${OTHER_TAGS})`);

export const hasDateTag = (name: string) =>
  HAS_DATE_TAG.test(name.slice(name.indexOf('_') + 1 || name.length));

/** Finds the tags in a Java name, so that they can stand beside the type when the key is another. */
export class TagFinder {
  private mapper?: Mapper;

  constructor(private readonly rules: readonly Rule[]) {}

  tagsOf(name: string): string {
    if (!name.includes('_')) return '';
    // What only starts like a first-party tag is kept too: a typo is then an error, not a lost tag.
    const start = Math.min(FIRST_TAG.exec(name)?.index ?? Infinity, this.idOf(name).length + 1);
    return name.slice(start);
  }

  private idOf(name: string): string {
    if (this.rules.length === 0) return name;
    this.mapper ??= createMapper({ rules: this.rules });
    return describeFields(this.mapper, schema('Name', { [name]: 'string' }))[0]!.id;
  }
}

/** Each run of words after `enum_` that could be an enum's name, which may itself have underscores. */
export function enumMentions(text: string): string[] {
  if (!text.includes('enum_')) return [];
  return [...text.matchAll(/(?:^|_)enum_(?=(.+))/g)].flatMap((match) => {
    const words = match[1]!.split('_');
    return words.map((_, i) => words.slice(0, i + 1).join('_'));
  });
}
