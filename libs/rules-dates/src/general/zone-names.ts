import { LARGEST_OFFSET } from '../calendar/facts';

const FIXED = /^(?:Z|UTC?|GMT|(?:UTC?|GMT)?([+-])(\d\d?)(?:(:?)(\d\d)(?:\3(\d\d))?)?)$/;
/** Intl takes other short names too, for zones that few would expect: BST is Bangladesh there, and AST Alaska. */
const SHORT_IANA_NAMES = /^(?:[CEMW]ET|[EHM]ST|GMT|UTC|UCT|PRC|RO[CK])$/i;

// Zone names come from data, so the cache is bounded.
const MOST_FORMATS = 1024;
const formats = new Map<string, Intl.DateTimeFormat | undefined>();

/** The seconds ahead of UTC, for a name such as `UTC`, `+02:00` or `GMT+8`. */
export function fixedOffsetOf(name: string): number | undefined {
  const found = FIXED.exec(name);
  if (!found) return undefined;
  const [, sign, hours = 0, , minutes = 0, seconds = 0] = found;
  const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (Number(minutes) > 59 || Number(seconds) > 59 || size > LARGEST_OFFSET) return undefined;
  return sign === '-' ? 0 - size : size;
}

export function isZone(name: string): boolean {
  return fixedOffsetOf(name) !== undefined || (!isAbbreviation(name) && formatIn(name) !== undefined);
}

export function isAbbreviation(name: string): boolean {
  return /^[a-z]{2,3}t$/i.test(name) && !SHORT_IANA_NAMES.test(name);
}

/** Writes an instant's offset in the zone, after as little else as Intl allows. */
export function formatIn(timeZone: string): Intl.DateTimeFormat | undefined {
  if (formats.has(timeZone)) return formats.get(timeZone);
  if (formats.size >= MOST_FORMATS) formats.clear();
  try {
    formats.set(
      timeZone,
      new Intl.DateTimeFormat('en-US', { timeZone, second: 'numeric', timeZoneName: 'longOffset' }),
    );
  } catch {
    formats.set(timeZone, undefined);
  }
  return formats.get(timeZone);
}
