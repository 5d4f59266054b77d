import { literalText, type Rule, type TagSyntax } from '@fieldcast/core';

const SPELLED_LITERAL = /^(?:true|false|empty|minus\d+(?:p\d+)?)$/;

const isLiteral: TagSyntax = (words) => {
  if (words.length === 0 || words.includes('')) return false;
  // `user_default_language` is a setting's name, not a user whose default is "language".
  const couldBeSnakeCase = /^\p{Ll}/u.test(words[0]!) && !SPELLED_LITERAL.test(words.join('_'));
  return couldBeSnakeCase ? 'besideAnotherTag' : true;
};

/** The tag `default_<literal>`: what a target takes for null, or when it has no source. */
export function defaults(): Rule {
  return {
    name: 'defaults',
    apiVersion: 1,
    tags: { default: isLiteral },
    describe({ tags }) {
      const words = tags.get('default');
      return words && { defaultText: literalText(words) };
    },
  };
}
