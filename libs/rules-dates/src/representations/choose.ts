import type { FieldType, Representation } from '@fieldcast/core';
import { type Detail, noteDropped } from '../calendar/details';
import type { Moment } from '../calendar/moment';
import { isPattern } from '../pattern/is-pattern';
import { parsePattern, problemAsText } from '../pattern/parse-pattern';
import type { Settings } from '../settings';
import { array, ARRAY_FORMS } from './array';
import { dateObject, epochDays, epochFiner, epochMillis } from './epoch';
import { epochSeconds, jacksonSeconds } from './epoch-seconds';
import { excel } from './excel';
import type { Form, NumericKind } from './form';
import { iso } from './iso';
import { isoStyleOf, precisionOf } from './iso-styles';
import { packed } from './packed';
import { patternText } from './pattern-text';

interface HeldDate {
  readonly moment: Moment;
  readonly details: readonly Detail[];
}

type NumericForm = (kind: NumericKind, settings: Settings) => Form | string;

const NUMERIC_KINDS = ['int32', 'int64', 'float64', 'decimal', 'string'];
const WALL_CLOCK_COUNTS = new Map<string, NumericForm>([
  ['epochDays', epochDays],
  ['excel', excel],
]);
const INSTANT_COUNTS = new Map<string, NumericForm>([
  ['epochSeconds', epochSeconds],
  ['epochMillis', epochMillis],
  ['epochMicros', (kind, settings) => epochFiner('microsecond', kind, settings)],
  ['epochNanos', (kind, settings) => epochFiner('nanosecond', kind, settings)],
  ['jacksonSeconds', jacksonSeconds],
]);

/** Whether these words after `date` are a date tag. */
export function isDateTag(words: readonly string[]): boolean {
  return Boolean(isoStyleOf(words) ?? countOf(words) ?? ARRAY_FORMS.get(words.join('_'))) || isPattern(words);
}

/** How a field with this date tag holds a date, or the reason why it cannot. */
export function representationFor(
  words: readonly string[],
  type: FieldType,
  settings: Settings,
): Representation<HeldDate> | string {
  const form = formFor(words, type, settings);
  if (typeof form === 'string') return form;
  const opposite = (other: FieldType) => {
    const { timeZone, twoDigitYearStart } = settings;
    const name =
      other.kind === 'string' && form.keeps.includes('offset') ? counterpartOf(words, form) : 'iso';
    const implied = representationFor([name], other, { timeZone, twoDigitYearStart });
    return typeof implied === 'string' ? undefined : implied;
  };
  return {
    family: 'date',
    opposite,
    isNull: form.isNull,
    isSame: (ir, { moment }, written) => ir.equal(form.encode(ir, moment), written),
    readDefault: form.readDefault,
    decode: (ir, value) => ({ moment: form.decode(ir, value), details: form.keeps }),
    encode(ir, { moment, details }) {
      noteDropped(ir, details, form.hasRoomForFiner ? [...form.keeps, 'finer digits'] : form.keeps);
      return form.encode(ir, moment);
    },
  };
}

/** The form of untagged text opposite one that keeps an offset, so that the offset is not lost between them. */
function counterpartOf([name]: readonly string[], { keeps }: Form): string {
  return name === 'isoZoned' ? name : keeps.includes('day') ? 'isoOffset' : 'isoOffsetTime';
}

function countOf(words: readonly string[]): NumericForm | undefined {
  const name = words.join('_');
  const precision = words.length === 2 && words[0] === 'epochSeconds' ? precisionOf(words[1]) : undefined;
  if (precision !== undefined) return (kind, settings) => epochSeconds(kind, settings, precision);
  return INSTANT_COUNTS.get(name) ?? WALL_CLOCK_COUNTS.get(name);
}

function formFor(words: readonly string[], { kind }: FieldType, settings: Settings): Form | string {
  const name = words.join('_');
  const wrongType = (types: string) => `date_${name} goes on ${types}, not on a field of type ${kind}.`;
  const [style, count, listed] = [isoStyleOf(words), countOf(words), ARRAY_FORMS.get(name)];
  if (settings.zone && (kind === 'Date' || INSTANT_COUNTS.has(words[0]!))) {
    return 'This field holds an instant, which is the same in every zone. Put inZone on the wall-clock side.';
  }
  if (settings.orJava && (kind !== 'string' || count || listed)) {
    return 'orJava goes on text in a date pattern or an ISO form. Remove it.';
  }

  if (name === 'iso' && kind === 'Date') return dateObject(settings);
  if (style)
    return kind === 'string'
      ? iso(style, settings)
      : wrongType(name === 'iso' ? 'a string or Date' : 'a string');
  if (count)
    return NUMERIC_KINDS.includes(kind)
      ? count(kind as NumericKind, settings)
      : wrongType('a number or string');
  if (listed)
    return kind === 'string' || kind === 'json' ? array(listed, settings) : wrongType('json or a string');
  const pattern = parsePattern(words);
  if (typeof pattern === 'string') return pattern;
  if (kind === 'string') return problemAsText(pattern) ?? patternText(pattern, name, settings);
  return kind === 'int32' || kind === 'int64'
    ? packed(pattern, kind, settings)
    : wrongType('a string, int32 or int64');
}
