import { commonest, countWhere } from '../counting';
import { joined, joinTags, operand, quoted } from '../syntax';

/** What stands around a number's digits. */
interface Frame {
  readonly prefix: string;
  readonly suffix: string;
}

/** How a column writes its numbers. */
export interface Spelling {
  readonly mark: '.' | ',';
  /** Between thousands, or ''. */
  readonly separator: string;
  readonly positive: Frame;
  readonly negative: Frame;
  /** The fewest digits before the mark, of positive numbers and of negative ones. */
  readonly widths: readonly [number, number];
  readonly leastPlaces: number;
  readonly mostPlaces: number;
  /** The length to which spaces in front fill it up, or 0. */
  readonly paddedTo: number;
  read(text: string): number | undefined;
}

const NUMBERS = {
  '.': /^(\D*?)(\d{1,3}(?:([,' ])\d{3})+|\d+|(?=\.\d))(?:\.(\d+))?(\D*)$/,
  ',': /^(\D*?)(\d{1,3}(?:([.' ])\d{3})+|\d+|(?=,\d))(?:,(\d+))?(\D*)$/,
};
const CURRENCIES: Record<string, string> = { $: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY' };
const LEAST_SHARE = 0.3;

/** The ways in which the texts are numbers: with a decimal point, a decimal comma, or either. */
export function spellingsOf(texts: readonly string[]): Spelling[] {
  const counts = Object.values(NUMBERS).map((pattern) => countWhere(texts, (text) => pattern.test(text)));
  const marks = texts.some((text) => /[.,]\d/.test(text)) ? (['.', ','] as const) : (['.'] as const);
  return marks
    .filter((_, at) => counts[at] === Math.max(...counts) && counts[at] > texts.length * LEAST_SHARE)
    .map((mark) => spellingOf(texts, mark));
}

function spellingOf(texts: readonly string[], mark: '.' | ','): Spelling {
  const isPadded =
    texts.every(({ length }) => length === texts[0]!.length) &&
    new Set(texts.map((text) => text.trimStart().length)).size > 1;
  const partsOf = (text: string) => {
    const [found, prefix = '', whole = '', separator, fraction = '', suffix = ''] =
      NUMBERS[mark].exec(isPadded ? text.trimStart() : text) ?? [];
    return found === undefined
      ? undefined
      : { frame: `${prefix}\0${suffix}`, digits: whole.replace(/\D/g, ''), separator, fraction };
  };
  const all = texts.flatMap((text) => partsOf(text) ?? []);
  const frames = all.map(({ frame }) => frame);
  const signs = (frame: string) => frame.match(/[-(]|CR/g)?.length ?? 0;
  const fewest = Math.min(...frames.map(signs));
  // A dash after letters that every value has, as in INV-42, is no sign.
  const isSigned = (frame: string) => signs(frame) > fewest || frame.startsWith('-');
  const positive = commonest(frames.filter((frame) => !isSigned(frame))) ?? commonest(frames)!.slice(1);
  const negative = commonest(frames.filter(isSigned)) ?? positive.replace('\0', '-\0');
  const widthIn = (frame: string) => {
    const digits = all.filter((each) => each.frame === frame).map((each) => each.digits);
    return commonest(digits.filter((each) => /^0\d|^$/.test(each)).map(({ length }) => length));
  };
  const width = widthIn(positive) ?? 1;
  const places = all
    .filter(({ frame }) => frame === positive || frame === negative)
    .map(({ fraction }) => fraction);
  const frameOf = (frame: string) => ({ prefix: frame.split('\0')[0]!, suffix: frame.split('\0')[1]! });
  const usualPlaces = commonest(places.map(({ length }) => length)) ?? 0;
  const isFixed = countWhere(places, ({ length }) => length === usualPlaces) >= places.length * 0.97;
  const withZeros = places.filter((fraction) => fraction.endsWith('0')).map(({ length }) => length);
  return {
    mark,
    separator: commonest(all.flatMap(({ separator }) => separator ?? [])) ?? '',
    positive: frameOf(positive),
    negative: frameOf(negative),
    widths: [width, widthIn(negative) ?? width],
    leastPlaces: isFixed ? usualPlaces : (commonest(withZeros) ?? 0),
    mostPlaces: isFixed ? usualPlaces : Math.max(...places.map(({ length }) => length)),
    paddedTo: isPadded ? texts[0]!.length : 0,
    read(text) {
      const { frame, digits, fraction } = partsOf(text) ?? {};
      if (frame !== positive && frame !== negative) return undefined;
      return (frame === negative ? -1 : 1) * Number(`0${digits}.${fraction}`);
    },
  };
}

const hasPlainSign = ({ positive, negative }: Spelling) =>
  negative.suffix === positive.suffix && negative.prefix === `${positive.prefix}-`;

/** Whether only its places set it apart from what `text()` writes. */
export const isPlain = (spelling: Spelling): boolean =>
  spelling.mark === '.' && spelling.separator === '' && spelling.widths.every((width) => width === 1);

/** The formula that writes a number so. `write` gives the digits in place of `formatNumber`. */
export function spell(
  spelling: Spelling,
  number: string,
  mostPlaces: number,
  write?: (number: string) => string,
): string {
  const { mark, separator, positive, negative, widths, leastPlaces, paddedTo } = spelling;
  const marks = mark === '.' && (separator || ',') === ',' ? '' : `, ${quoted((separator || '.') + mark)}`;
  const framed = ({ prefix, suffix }: Frame, value: string, width: number) => {
    const zeros = '0'.repeat(width);
    const whole = separator ? zeros.padStart(4, '#').replace(/...$/, ',$&') : zeros || '#';
    const pattern = whole + (mostPlaces > 0 ? `.${'0'.repeat(leastPlaces).padEnd(mostPlaces, '#')}` : '');
    const digits = write?.(value) ?? `formatNumber(${value}, '${pattern}'${marks})`;
    return joined([prefix && quoted(prefix), digits, suffix && quoted(suffix)].filter(Boolean));
  };
  const usual = framed(positive, number, widths[0]);
  const signed =
    hasPlainSign(spelling) && widths[0] === widths[1]
      ? usual
      : `${operand(number, '==')} < 0 ? ${framed(negative, `abs(${number})`, widths[1])} : ${usual}`;
  return paddedTo ? `padLeft(${signed}, ${paddedTo}, ' ')` : signed;
}

/** Tags that may read and write the spelling, but for its places. */
export function tagsOfSpelling({
  mark,
  separator,
  positive,
  negative,
  widths,
  leastPlaces,
}: Spelling): string {
  const around = (positive.prefix + positive.suffix).trim();
  const isSpaced = around !== positive.prefix + positive.suffix && 'spaced';
  const currency = CURRENCIES[around] ?? (/^[A-Z]{3}$/.test(around) && `${around}_code`);
  const grouping = { ',': 'withThousands', ' ': 'withThousands_space', "'": 'withThousands_apostrophe' }[
    separator
  ];
  return joinTags(
    around === '%' && joinTags('asPercent', isSpaced),
    currency && joinTags('asCurrency', currency, positive.suffix && 'after', isSpaced),
    mark === ',' && (separator === '' ? 'decimalComma_noThousands' : 'decimalComma'),
    grouping,
    negative.prefix.includes('(') && 'minusAsParens',
    negative.suffix.endsWith('-') && 'minusAtEnd',
    widths[0] > 1 && `pad_${widths[0] + (leastPlaces > 0 ? leastPlaces + 1 : 0)}`,
  );
}
