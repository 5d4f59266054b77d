import type { DateKind } from '../resolve/library-types';
import type { Mark } from '../resolve/marks';
import { attempt } from '../resolve/unsupported';
import { NAME_THE_SERIALIZER, type Serializer } from '../serializer';
import { patternForm, zoneTag } from './date-pattern';
import { carried, type Form } from './form';

const text = (tags?: string): Form => ({ type: 'string', tags });
const lenientText = (tags: string): Form => ({ type: 'string', tags, lenient: true });
const array = (tags: string): Form => ({ type: 'json', tags });

const INSTANT: Form = { type: 'Date', lenient: true };
const MILLISECONDS: Form = { type: 'int64', tags: 'date_epochMillis' };
const SECONDS: Form = { type: 'decimal', tags: 'date_jacksonSeconds' };
const YEAR: Form = { type: 'int32', tags: 'date_yyyy' };
const DAY = text('date_yyyy_MM_dd');
const CLOCK = text('date_HH_mm_ss');
const TIMESTAMP = text('date_iso_SSS_xxx');
const WITH_OFFSET = text('date_isoOffset_FractionTrimmed_XXX');
const GSON_DAY = 'date_MonthName_space_d_comma_space_yyyy';

/** For each kind: without a serializer; Jackson's with `WRITE_DATES_AS_TIMESTAMPS`; and Jackson's without it. */
const FORMS: Readonly<Record<DateKind, readonly [declared: Form, timestamp: Form, text: Form]>> = {
  Date: [INSTANT, MILLISECONDS, TIMESTAMP],
  Calendar: [INSTANT, MILLISECONDS, TIMESTAMP],
  SqlDate: [lenientText('date_yyyy_MM_dd_orJava'), MILLISECONDS, DAY],
  SqlTime: [text('date_HH_mm_ss_orJava'), CLOCK, CLOCK],
  Instant: [INSTANT, SECONDS, text('date_iso_FractionInThrees')],
  OffsetDateTime: [lenientText('date_isoOffset_orJava'), SECONDS, WITH_OFFSET],
  ZonedDateTime: [lenientText('date_isoZoned_orJava'), SECONDS, WITH_OFFSET],
  LocalDate: [lenientText('date_yyyy_MM_dd_orJava'), array('date_arrayDate'), DAY],
  LocalDateTime: [
    lenientText('date_isoLocal_orJava'),
    array('date_arrayDateTime'),
    text('date_isoLocal_FractionTrimmed'),
  ],
  LocalTime: [
    lenientText('date_isoTime_orJava'),
    array('date_arrayTime'),
    text('date_isoTime_FractionTrimmed'),
  ],
  YearMonth: [lenientText('date_yyyy_MM_orJava'), array('date_arrayYearMonth'), text('date_yyyy_MM')],
  Year: [{ ...YEAR, lenient: true }, YEAR, text('date_yyyy')],
  OffsetTime: [text(), carried("no tag reads Jackson's array for an OffsetTime"), text()],
  MonthDay: [text(), text(), text()],
  Duration: [text(), { type: 'decimal' }, text()],
};

const GSON_FORMS: Partial<Record<DateKind, Form>> = {
  Date: text(`${GSON_DAY}_comma_space_h_mm_ss_a_orJava`),
  SqlDate: text(`${GSON_DAY}_orJava`),
  SqlTime: text('date_hh_mm_ss_a'),
};

const isOld = (kind: DateKind) => kind === 'Date' || kind === 'Calendar' || kind === 'SqlDate';
const isInstant = (kind: DateKind) => FORMS[kind][0] === INSTANT || FORMS[kind][1] === SECONDS;

/** How the data holds a date whose name has a date tag, which then says all the rest. */
export function taggedDateForm(kind: DateKind, name: string): Form {
  if (!isInstant(kind)) return { type: FORMS[kind][0].type };
  if (/_date_iso(?![^_])/.test(name)) return { type: 'Date' };
  return {
    type: name.includes('_date_epoch') ? 'int64' : name.includes('_date_excel') ? 'float64' : 'string',
  };
}

/** `format` is the property's `@JsonFormat`. */
export function dateForm(kind: DateKind, format: Mark | undefined, serializer: Serializer | undefined): Form {
  if (serializer === 'gson') return GSON_FORMS[kind] ?? carried(`Gson has no form of its own for ${kind}`);
  const [declared, , asText] = FORMS[kind];
  // Jackson writes a java.sql.Time without a look at its annotations.
  if (serializer && kind === 'SqlTime') return asText;
  const shape = format?.word('shape') ?? 'ANY';
  const asTimestamp = shape.startsWith('NUMBER') || (shape === 'ARRAY' && !isOld(kind));

  if (
    format?.text('pattern') &&
    (serializer ? !asTimestamp : declared.tags !== undefined || declared === INSTANT)
  ) {
    if (kind === 'Duration') return carried("@JsonFormat's unit for a Duration is not followed");
    return patternForm(
      format,
      { isOld: isOld(kind), isInstant: isInstant(kind), hasOffset: FORMS[kind][2] === WITH_OFFSET },
      serializer,
    );
  }
  if (!serializer) {
    return asTimestamp
      ? { ...declared, warning: `@JsonFormat's shape ${shape} is not written; ${NAME_THE_SERIALIZER}` }
      : declared;
  }
  if (asTimestamp) return timestampForm(kind, format);
  if (format && isOld(kind) && (shape === 'STRING' || format.text('timezone') || format.text('locale'))) {
    return attempt(
      () => text([TIMESTAMP.tags, zoneTag(format)].filter(Boolean).join('_')),
      (problem) => carried(problem, 'string'),
    );
  }
  if (shape !== 'STRING' && serializer === 'jackson') return timestampForm(kind, format);
  const withZoneId = kind === 'ZonedDateTime' && format?.words('with').includes('WRITE_DATES_WITH_ZONE_ID');
  return withZoneId ? text('date_isoZoned_FractionTrimmed_XXX') : asText;
}

function timestampForm(kind: DateKind, format: Mark | undefined): Form {
  const form = FORMS[kind][1];
  const shape = format?.word('shape');
  const inMilliseconds = format?.words('without').includes('WRITE_DATE_TIMESTAMPS_AS_NANOSECONDS');
  if (form === SECONDS && (shape === 'NUMBER_INT' || inMilliseconds)) return MILLISECONDS;
  if (kind === 'LocalDate' && shape === 'NUMBER_INT') return { type: 'int64', tags: 'date_epochDays' };
  const differs =
    (kind === 'MonthDay' && shape !== undefined) ||
    (shape === 'NUMBER_INT' && (kind === 'YearMonth' || kind === 'Duration')) ||
    (inMilliseconds && (kind === 'LocalDateTime' || kind === 'LocalTime' || kind === 'Duration'));
  return differs ? carried(`no tag reads what this @JsonFormat makes of a ${kind}`) : form;
}
