import {
  checkOptions,
  type FieldTraits,
  type Ir,
  type Rule,
  type RuleField,
  type Value,
} from '@fieldcast/core';
import { FormulaCalendar } from './formula-calendar';
import { isAbbreviation, isZone } from './general/zone-names';
import { expected, helper } from './helpers';
import { isDateTag, representationFor } from './representations/choose';
import type { Settings } from './settings';
import { isZoneTag, zoneOf } from './zone-tag';

export interface DatesOptions {
  /**
   * The zone in which wall-clock time meets instants: an IANA name such as `'Europe/Berlin'`, or an offset such as
   * `'+02:00'`. A field's `inZone` tag takes its place. Default: UTC.
   */
  readonly timeZone?: string;
  /** The first of the hundred years that `yy` is read as. Default: 1969. */
  readonly twoDigitYearStart?: number;
}

const NOT_A_JAVA_DATE = expected(
  "a date that exists: ISO 8601, milliseconds since 1970, seconds with a point, or Gson's Mar 15, 2024, 8:00:00 AM",
);

/**
 * The rule for dates and times: fields of type `Date`, the tag `date_<pattern>`, whole forms such as `date_iso`,
 * `date_isoOffset`, `date_epochMillis` and `date_excel`, and the tags `inZone_<zone>` and `orJava`. Time is carried to
 * the nanosecond, and the machine's zone, locale and clock never matter.
 *
 * @throws TypeError for an unknown option or zone. An abbreviation such as `BST` is no zone's name.
 *
 * @example
 * ```ts
 * const mapper = createMapper({ rules: [dates({ timeZone: 'Europe/Berlin' })] });
 * const { map } = mapper.compile(
 *   schema('Old', { paid_date_yyyy_MM_dd: 'int32' }),
 *   schema('New', { paid_date_isoOffset: 'string' }),
 * );
 * map({ paid_date_yyyy_MM_dd: 20240315 }); // { paid_date_isoOffset: '2024-03-15T00:00:00+01:00' }
 * ```
 */
export function dates(options: DatesOptions = {}): Rule {
  const settings = readOptions(options);
  const rule: Rule & { readonly calendar: FormulaCalendar } = {
    name: 'dates',
    apiVersion: 1,
    tags: { date: isDateTag, inZone: isZoneTag, orJava: (words) => words.length === 0 },
    describe: (field) => describe(field, settings),
    calendar: new FormulaCalendar(settings),
  };
  return rule;
}

function describe(field: RuleField, settings: Settings): FieldTraits | undefined {
  const { type, tags } = field;
  if (tags.size === 0 && type.kind !== 'Date') return undefined;
  const zoneWords = tags.get('inZone');
  const zone =
    zoneWords &&
    (zoneOf(zoneWords) ??
      field.refuse(
        `inZone_${zoneWords.join('_')} names no time zone. Write one as inZone_Europe_Berlin or inZone_plus0530.`,
      ));
  const words = tags.get('date') ?? ['iso'];
  const representation = representationFor(words, type, { ...settings, zone, orJava: tags.has('orJava') });
  if (typeof representation === 'string') return field.refuse(representation);
  if (type.kind !== 'Date') return { representation, readOther: tags.has('orJava') ? spellEpoch : undefined };
  return {
    representation,
    readOther: (ir, text) =>
      ir.attempt(ir.call(helper('readJavaDate', 'opaque'), text, settings.timeZone), NOT_A_JAVA_DATE),
  };
}

/** The number 0 is the start of 1970, though the text `0` is the zero date. */
function spellEpoch(ir: Ir, text: Value): Value {
  return ir.select(ir.less(ir.wordIndex(text, ['0', '0.0']), 0), text, '1970-01-01T00:00:00Z');
}

function readOptions(options: DatesOptions): Settings {
  checkOptions('dates()', options, ['timeZone', 'twoDigitYearStart']);
  const { timeZone = 'UTC', twoDigitYearStart = 1969 } = options;
  if (!Number.isInteger(twoDigitYearStart) || twoDigitYearStart < 1000 || twoDigitYearStart > 9900) {
    throw new TypeError('dates(): "twoDigitYearStart" must be a whole year from 1000 to 9900, such as 1950.');
  }
  if (typeof timeZone !== 'string' || !isZone(timeZone)) {
    const why = isAbbreviation(String(timeZone)) ? ' An abbreviation can stand for several zones.' : '';
    throw new TypeError(
      `dates(): unknown time zone ${JSON.stringify(timeZone)}.${why} Use a name such as "Europe/Berlin".`,
    );
  }
  return { timeZone, twoDigitYearStart };
}
