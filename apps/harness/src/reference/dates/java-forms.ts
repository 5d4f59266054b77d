import { instantAtCount, MONTHS, type Stamp } from './calendar';
import { ARRAYS } from './forms';
import type { Role } from './pattern';
import { readArray, readIso, readJacksonSeconds } from './whole-forms';
import { fractionDigits } from './write-pattern';

const GSON_TIME = String.raw`(?<hour>0?[1-9]|1[012]):(?<minute>\d\d):(?<second>\d\d)[ \u00a0\u202f](?<half>[AP]M)`;
const GSON = new RegExp(
  String.raw`^(?<month>[A-Z][a-z]{2}) (?<day>\d\d?), (?<year>\d{4})(,? ${GSON_TIME})?$`,
);

function readGson(text: string, withDate: boolean): Stamp | undefined {
  const groups = (withDate ? GSON : new RegExp(`^${GSON_TIME}$`)).exec(text)?.groups;
  if (!groups) return undefined;
  const { month, half, ...numbers } = groups;
  const parts = Object.fromEntries(
    Object.entries(numbers).flatMap(([part, n]) => (n ? [[part, Number(n)]] : [])),
  );
  if (month) parts['month'] = MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  if (parts['month'] === 0) return undefined;
  if (half) parts['hour'] = (parts['hour']! % 12) + (half === 'PM' ? 12 : 0);
  return { parts, nanos: 0, digits: 0 };
}

function readNumber(text: string): Stamp | undefined {
  if (/^-?\d+\.\d+$/.test(text)) return readJacksonSeconds(text);
  const [, year, month, day] = /^(\d{4})(\d\d)(\d\d)(?:\d{6})?$/.exec(text)?.map(Number) ?? [];
  const spellsDate = year! >= 1900 && year! < 2100 && month! >= 1 && month! <= 12 && day! >= 1 && day! <= 31;
  const isMillis = /^-?\d+$/.test(text) && !/^\d{9,10}$/.test(text) && !spellsDate;
  return isMillis ? instantAtCount(BigInt(text) * 1_000_000n) : undefined;
}

/** What `orJava` reads, for a field that holds these parts. */
export function readJava(text: string, roles: readonly Role[]): Stamp | undefined {
  const hasDay = roles.some((role) => role.startsWith('day'));
  const withDate = hasDay || roles.includes('month');
  const arrays = hasDay ? ['arrayDate', 'arrayDateTime'] : [withDate ? 'arrayYearMonth' : 'arrayTime'];
  const stamp =
    arrays.map((name) => readArray(text, ARRAYS.get(name)!)).find(Boolean) ??
    readIso(text, withDate) ??
    readGson(text, withDate) ??
    (withDate ? readNumber(text) : undefined);
  return stamp && { ...stamp, isInstant: false, digits: fractionDigits(stamp, 'Fraction').length };
}
