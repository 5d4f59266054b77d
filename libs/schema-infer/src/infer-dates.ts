import { quote } from '@fieldcast/project';
import { type DateLayout, layoutsLike } from './date-layouts';
import { type FieldContext, type Guess, plainText, withNote, withTag } from './guess';
import { copiesExactly, nearestMiss } from './trial';

const LONGEST_DATE = 64;
const ZERO_DATE = /^0+[-/.]0+[-/.]0+\b/;
const ISO_DATE_TIME = /^\d{4}-\d\d-\d\dT\d\d:\d\d/;
/** They read more spellings than a pattern does, so they come first. */
const ISO_FORMS = ['iso', 'iso_Fraction', 'isoOffset', 'isoZoned', 'isoLocal', 'isoLocal_Fraction'];

const TIME_WORD = /(?:^|[^a-z])(?:at|ts|time|timestamp|date|epoch|created|updated|modified)(?![a-z])/;
const YEAR_2000_SECONDS = 946_684_800;
const YEAR_2100_SECONDS = 4_102_444_800;
const EPOCHS = { epochSeconds: 1, epochMillis: 1e3, epochMicros: 1e6, epochNanos: 1e9 };

/** Text with the date tag that copies every value, if there is just one reading; undefined if it holds no dates. */
export function inferTextDate(
  values: readonly string[],
  { mapper, dateOrder }: FieldContext,
): Guess | undefined {
  const dates = values.filter((value) => value.length <= LONGEST_DATE && !ZERO_DATE.test(value));
  const [first] = dates;
  if (first === undefined) return undefined;
  // The longest shows a fraction or a month's full name, if any value does.
  const examples = new Set(
    [dates.reduce((a, b) => (b.length > a.length ? b : a)), first].map((date) => date.trim()),
  );
  const layouts: DateLayout[] = [
    ...(ISO_DATE_TIME.test(first)
      ? ISO_FORMS.map((form) => ({ tags: `date_${form}`, order: 'ymd' as const }))
      : []),
    ...[...examples].flatMap(layoutsLike),
  ];
  const asText = ({ tags }: DateLayout): Guess => ({ type: 'string', tags });

  const readings: DateLayout[] = [];
  for (const layout of layouts) {
    const isNew = !readings.some(({ order }) => order === layout.order);
    if (isNew && copiesExactly(mapper, asText(layout), values)) readings.push(layout);
  }
  if (readings.length === 0) return nearestMiss(mapper, layouts.map(asText), values);
  const chosen = readings.length === 1 ? readings[0] : readings.find(({ order }) => order === dateOrder);
  if (!chosen) return unclearOrder(readings, first);
  if (!chosen.hasShortYear) return asText(chosen);
  return withNote(
    asText(chosen),
    `the century of ${quote(first)} is a guess: a two-digit year is read as 1969 to 2068, unless dates({ twoDigitYearStart }) says otherwise.`,
  );
}

function unclearOrder(readings: readonly DateLayout[], example: string): Guess {
  const parts = readings.some(({ order }) => order === 'ymd') ? 'day, month and year' : 'day and month';
  return plainText(
    `${parts} cannot be told apart in ${quote(example)}, so it is left as text. Pass `,
    ...readings.flatMap(({ order, tags }, at) => [
      at > 0 ? ', or ' : '',
      { option: 'dateOrder', value: order },
      ` for ${tags}`,
    ]),
    '.',
  );
}

/** Adds a date tag to numbers that are dates. Any number might only look so, which is why it comes with a note. */
export function withNumericDate(guess: Guess, all: readonly string[], context: FieldContext): Guess {
  const values = all.filter((value) => value !== '0');
  const hasZero = values.length < all.length;
  const dated = (
    values.length === 0 ? [] : [...packedTags(values, guess.type), ...epochTags(values, context.name)]
  )
    .map((tag) => withTag(guess, tag))
    .find((each) => copiesExactly(context.mapper, each, values));
  if (!dated) return guess;
  if (hasZero && context.hasNull)
    return withNote(
      guess,
      `it looks like ${dated.tags}, but a copy would not keep 0 apart from null, so it has no tag.`,
    );
  const taken = `numbers such as ${values[0]} are taken for ${dated.tags}${hasZero ? ', and 0 for null' : ''}.`;
  return withNote(
    hasZero ? { ...withTag(dated, 'nullAs_0'), nullable: true } : dated,
    `${taken} Remove the tags if they are not dates.`,
  );
}

function packedTags(values: readonly string[], type: string): string[] {
  // 99991231 is the usual "no end".
  if (
    !values.every((value) => /^(?:19|20|9999)\d+$/.test(value)) ||
    values.every((value) => value.startsWith('9'))
  )
    return [];
  const tokens = { 8: 'yyyy MM dd', 14: 'yyyy MM dd HH mm ss' }[values[0]!.length];
  return tokens ? [`date_${tokens.replaceAll(' ', type === 'string' ? '' : '_')}`] : [];
}

function epochTags(values: readonly string[], name: string): string[] {
  if (!TIME_WORD.test(name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toLowerCase())) return [];
  const isOfOurCentury = (perSecond: number) =>
    values.every(
      (value) => +value >= YEAR_2000_SECONDS * perSecond && +value < YEAR_2100_SECONDS * perSecond,
    );
  const fraction = values.some((value) => value.includes('.')) ? '_Fraction' : '';
  return Object.entries(EPOCHS).flatMap(([form, perSecond]) =>
    isOfOurCentury(perSecond) ? `date_${form}${fraction}` : [],
  );
}
