import { DAY, invalid } from './calendar';

// Building a format loads the zone's rules, which any date library does once.
const formats = new Map<string, Intl.DateTimeFormat>();

/** Short names that Intl knows, though they are no IANA names. */
const ABBREVIATIONS =
  'ACT AET AGT ART AST BET BST CAT CNT CST CTT EAT ECT IET IST JST MIT NET NST PLT PNT PRT PST SST VST'.split(
    ' ',
  );

/** In milliseconds, for `Z`, `UTC`, `GMT`, `+01:00` or `GMT+8`; undefined for any other name. */
export function fixedOffset(name: string): number | undefined {
  if (/^(Z|UT|UTC|GMT)$/.test(name)) return 0;
  const [, sign, digits] = /^(?:UT|UTC|GMT)?([+-])(\d\d?(?:(?:\d\d){0,2}|(?::\d\d){1,2}))$/.exec(name) ?? [];
  if (!digits) return undefined;
  const bare = digits.replaceAll(':', '');
  const [hours = 0, minutes = 0, seconds = 0] = `${bare.length % 2 ? 0 : ''}${bare}`
    .match(/../g)!
    .map(Number);
  const total = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || total > 18 * 3600) invalid();
  return (sign === '-' ? 0 - total : total) * 1000;
}

/** The zone that the words of `inZone` name, if any. */
export function zoneNamed(words: string): string | undefined {
  const [first, ...rest] = words
    .replace(/^plus/, '+')
    .replace(/^minus/, '-')
    .split('_');
  let names = [first!];
  for (const word of rest) names = names.flatMap((name) => ['/', '_', '-'].map((mark) => name + mark + word));
  return names.find((name) => {
    try {
      return Number.isFinite(offsetAt(0, name));
    } catch {
      return false;
    }
  });
}

function formatFor(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
  if (ABBREVIATIONS.includes(timeZone.toUpperCase())) invalid();
  try {
    if (!formats.has(key)) {
      formats.set(key, new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }));
    }
  } catch {
    invalid();
  }
  return formats.get(key)!;
}

/** How far the zone's clocks are ahead of UTC at an instant. */
export function offsetAt(instant: number, timeZone: string): number {
  const fixed = fixedOffset(timeZone);
  if (fixed !== undefined) return fixed;
  const text = formatFor(timeZone).format(instant);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(.)(\d+):(\d+)(?::(\d+))?$/.exec(text) ?? [];
  const size = 1000 * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
  return sign === '+' ? size : 0 - size;
}

/** The first instant at which the zone's clocks show a time. A skipped time keeps the offset from before. */
export function instantAt(wall: number, timeZone: string): number {
  const guesses = [wall - DAY, wall + DAY].map((near) => wall - offsetAt(near, timeZone));
  const right = guesses.filter((instant) => instant + offsetAt(instant, timeZone) === wall);
  return right.length > 0 ? Math.min(...right) : guesses[0]!;
}
