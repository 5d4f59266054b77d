import { checkOptions, type Rule } from '@fieldcast/core';
import { offsetAt } from './general/zones';
import { isDateTag, representationFor } from './representations/choose';
import type { Settings } from './settings';

export interface DatesOptions {
  /** The IANA zone in which wall-clock patterns meet instants, such as `'Europe/Berlin'`. Default: UTC. */
  readonly timeZone?: string;
  /** The first of the hundred years that `yy` is read as. Default: 1969. */
  readonly twoDigitYearStart?: number;
}

/**
 * The tag `date_<pattern>` and the whole forms `date_iso`, `date_isoLocal`, `date_epochMillis`,
 * `date_epochSeconds`, `date_epochDays` and `date_excel`; and fields of type `Date`.
 */
export function dates(options: DatesOptions = {}): Rule {
  const settings = readOptions(options);
  return {
    name: 'dates',
    apiVersion: 1,
    tags: { date: isDateTag },
    describe(field) {
      const words = field.tags.get('date') ?? (field.type.kind === 'Date' ? ['iso'] : undefined);
      if (!words) return undefined;
      const representation = representationFor(words, field.type, settings);
      return typeof representation === 'string' ? field.refuse(representation) : { representation };
    },
  };
}

function readOptions(options: DatesOptions): Settings {
  checkOptions('dates()', options, ['timeZone', 'twoDigitYearStart']);
  const { timeZone = 'UTC', twoDigitYearStart = 1969 } = options;
  if (!Number.isInteger(twoDigitYearStart) || twoDigitYearStart < 1000 || twoDigitYearStart > 9900) {
    throw new TypeError('dates(): "twoDigitYearStart" must be a whole year from 1000 to 9900, such as 1950.');
  }
  if (timeZone !== 'UTC' && (typeof timeZone !== 'string' || offsetAt(0, timeZone) === undefined)) {
    throw new TypeError(
      `dates(): unknown time zone ${JSON.stringify(timeZone)}. Use a name such as "Europe/Berlin".`,
    );
  }
  return { timeZone, twoDigitYearStart };
}
