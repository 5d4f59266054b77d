/** Something in a number's text besides its sign, digits and point. */
export interface Mark {
  /** In words: `'a currency sign'`. */
  readonly what: string;
  /** The tag of `@fieldcast/rules-numbers` that reads it, and writes it in the same way. */
  readonly tag: string;
}

const LONGEST = 80;
const UNIT = String.raw`[A-Z]{0,2}\p{Sc}|[A-Z]{3}`;
const MARKED = new RegExp(
  String.raw`^[(+-]?(?:(?<before>${UNIT})(?<gapAfter>\s*)[(+-]?)?(?<digits>[.,]?\d(?:[\d.,'\u2019\s]*\d)?)` +
    String.raw`[)-]?(?:(?<gapBefore>\s*)(?<after>${UNIT}|%)[)-]?)?$`,
  'u',
);

/** The currency that a sign most often stands for. */
const CURRENCIES = new Map(
  Object.entries({ $: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY', '₹': 'INR', '₩': 'KRW', R$: 'BRL' }),
);

/** Listing them takes as long as many rejects do. */
let currencyCodes: ReadonlySet<string> | undefined;

const COMMA: Mark = { what: 'a decimal comma', tag: 'decimalComma' };
const thousands = (tag: string): Mark => ({ what: 'thousands separators', tag });

/** The first that fits is taken. `1,234` could be either, and is more often a thousand. */
const DIGIT_LAYOUTS: readonly (readonly [RegExp, ...Mark[]])[] = [
  [/^\d*(?:\.\d+)?$/],
  [/^[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?$/, thousands('withThousands')],
  [/^[1-9]\d{0,2}(?:\s\d{3})+(?:\.\d+)?$/, thousands('withThousands_space')],
  [/^[1-9]\d{0,2}(?:['’]\d{3})+(?:\.\d+)?$/, thousands('withThousands_apostrophe')],
  [/^[1-9]\d{0,2}(?:\s\d{3})+,\d+$/, COMMA, thousands('withThousands_space')],
  [/^[1-9]\d{0,2}(?:['’]\d{3})+,\d+$/, COMMA, thousands('withThousands_apostrophe')],
  [/^\d*,\d+$|^[1-9]\d{0,2}(?:\.\d{3})+,\d+$/, COMMA],
  [/^[1-9]\d{0,2}(?:\.\d{3})+$/, thousands('decimalComma')],
];

/** The marks of a number such as `($1,234.50)`; undefined if the text does not look like a number. */
export function marksOf(given: string): Mark[] | undefined {
  const text = given.trim();
  const parts = text.length <= LONGEST ? MARKED.exec(text)?.groups : undefined;
  const layout = parts && DIGIT_LAYOUTS.find(([shape]) => shape.test(parts['digits']!));
  if (!layout || text.includes('(') !== text.includes(')')) return undefined;

  const { before, after, gapAfter, gapBefore } = parts;
  const [, ...marks] = layout;
  if (before ?? after) {
    const unit = unitMark(before ?? after!, after !== undefined, Boolean(gapAfter ?? gapBefore));
    if (!unit || (before && after)) return undefined;
    marks.unshift(unit);
  }
  if (text.includes('(')) marks.push({ what: 'brackets for a minus', tag: 'minusAsParens' });
  if (/\d.*-/.test(text)) marks.push({ what: 'its minus sign at the end', tag: 'minusAtEnd' });
  return marks;
}

function unitMark(unit: string, isAfter: boolean, isSpaced: boolean): Mark | undefined {
  const spaced = isSpaced ? '_spaced' : '';
  if (unit === '%') return { what: 'a percent sign', tag: `asPercent${spaced}` };
  const layout = (isAfter ? '_after' : '') + spaced;
  if (/\p{Sc}/u.test(unit))
    return { what: 'a currency sign', tag: `asCurrency_${CURRENCIES.get(unit) ?? '<ISO code>'}${layout}` };
  const isCurrency = (currencyCodes ??= new Set(Intl.supportedValuesOf('currency'))).has(unit);
  return isCurrency ? { what: 'a currency code', tag: `asCurrency_${unit}_code${layout}` } : undefined;
}

/** Why text is not read as a number, if it has marks that the field has no tags for. `reads` are its tags' first words. */
export function marksReason(text: string, reads: readonly string[]): string | undefined {
  const unread = marksOf(text)?.filter(({ tag }) => !reads.includes(tag.split('_', 1)[0]!)) ?? [];
  if (unread.length === 0) return undefined;
  const found = unread.map(({ what }) => what).join(' and ');
  const tags = unread.map(({ tag }) => tag).join('_');
  const orComma = /^\D*\d+,\d{3}\D*$/.test(text) ? ', or decimalComma if the comma is its decimal mark' : '';
  return `it has ${found}. To read it, make the source field a string tagged ${tags}${orComma}.`;
}
