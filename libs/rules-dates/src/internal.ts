// For the packages that propose date tags: schema-infer, schema-java and learn.
import { PART_TOKENS, type PartToken, SEPARATORS } from './pattern/tokens';

export { type PatternItem, type SpeltTag, tagOfJavaPattern, tagOfTokens } from './pattern/spell-tag';
export { isDateTag } from './representations/choose';
export { tagOfZone } from './zone-tag';

/** A token of a date pattern: a part of the date, or a separator that writes `text`. */
export interface DateToken extends Partial<PartToken> {
  readonly token: string;
  readonly text?: string;
}

export const DATE_TOKENS: readonly DateToken[] = [
  ...PART_TOKENS.values(),
  ...[...SEPARATORS].map(([token, text]) => ({ token, text })),
];
