import { type DateOrder, type DatePattern, ISO, PACKED, patternsLike } from './date-patterns';

export interface DateGuess {
  readonly tag?: string;
  readonly note?: string;
}

const ZERO_DATE = /^[^\p{L}1-9]*0[^\p{L}1-9]*$/u;
const TIME_WORD = /(?:^|[^a-z])(?:at|ts|time|timestamp|date|epoch|created|updated|modified)(?![a-z])/;
const YEAR_2000_SECONDS = 946_684_800;
const YEAR_2100_SECONDS = 4_102_444_800;

export const isZeroDate = (text: string) => ZERO_DATE.test(text);

/** The date tag that reads every value, if there is exactly one. */
export function inferTextDate(all: readonly string[], order: DateOrder | undefined): DateGuess {
  const values = all.filter((value) => !isZeroDate(value) || /^0+:/.test(value));
  const [first] = values;
  if (first === undefined || first.length > 64) return {};
  const readsAll = (pattern: DatePattern) => values.every((value) => pattern.fits(value));
  const readings = patternsLike(mostTelling(values));
  const fitting = readings.filter(readsAll);
  const [only, other] = fitting;
  if (only && !other) return { tag: only.tag };
  if (!only)
    return readsAll(ISO) && values.length === all.length
      ? { tag: isoTag(values) }
      : nearMiss(readings, values);

  const chosen = fitting.find((pattern) => pattern.order === order);
  if (chosen) return { tag: chosen.tag };
  const parts = fitting.some((pattern) => pattern.order === 'ymd') ? 'day, month and year' : 'day and month';
  const choices = fitting.map((pattern) => `--date-order ${pattern.order} for ${pattern.tag}`).join(', or ');
  return {
    note: `${parts} cannot be told apart in ${JSON.stringify(first)}, so it is left as text. Pass ${choices}.`,
  };
}

/** A value that shows whether months are spelt out, or else whether numbers are padded. */
function mostTelling(values: readonly string[]): string {
  const first = values[0]!;
  const layout = (value: string) => value.replace(/\d+/g, '0').replace(/[a-z]+/gi, 'a');
  const alike = values.filter((value) => layout(value) === layout(first));
  const unpadded = (value: string) => value.match(/(?<!\d)\d(?!\d)/g)?.length ?? 0;
  const score = (value: string) => unpadded(value) + (/[a-z]{4}/i.test(value) ? 10 : 0);
  return alike.reduce((best, value) => (score(value) > score(best) ? value : best));
}

const isoTag = (values: readonly string[]) =>
  values.some((value) => /:.*[Z+[-]/.test(value)) ? 'date_iso' : 'date_isoLocal';

function nearMiss(readings: readonly DatePattern[], values: readonly string[]): DateGuess {
  const [best] = [...readings, ISO]
    .map((pattern) => ({ pattern, misfits: values.filter((value) => !pattern.fits(value)) }))
    .sort((a, b) => a.misfits.length - b.misfits.length);
  if (!best?.misfits[0] || best.misfits.length * 2 > values.length) return {};
  const misfit = JSON.stringify(best.misfits[0].slice(0, 64));
  return { note: `it looks like ${best.pattern.tag}, but ${misfit} does not fit, so it is left as text.` };
}

/** Digits that are dates. Any number might only look so, which is why each guess comes with a note. */
export function inferNumericDate(name: string, all: readonly string[]): DateGuess {
  const values = all.filter((value) => value !== '0');
  if (values.length === 0) return {};
  const between = (scale: number) =>
    values.every((value) => +value >= YEAR_2000_SECONDS * scale && +value < YEAR_2100_SECONDS * scale);
  const namedAsTime =
    values.length === all.length && TIME_WORD.test(name.replace(/(?<=[a-z])[A-Z]/g, '_$&').toLowerCase());
  const epoch = namedAsTime
    ? (between(1) && 'date_epochSeconds') || (between(1000) && 'date_epochMillis')
    : undefined;
  const tag = PACKED.find((pattern) => values.every((value) => pattern.fits(value)))?.tag ?? epoch;
  return tag
    ? {
        tag,
        note: `numbers such as ${values[0]} are taken for ${tag}. Remove the tag if they are not dates.`,
      }
    : {};
}
