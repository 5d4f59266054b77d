import { DAY, invalid } from './calendar';

// Building a format loads the zone's rules, which any date library does once.
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(timeZone: string): Intl.DateTimeFormat {
  const key = timeZone.toLowerCase();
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
export function offsetAt(instant: number, timeZone: string | undefined): number {
  if (timeZone === undefined) return 0;
  const text = formatFor(timeZone).format(instant);
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT(.)(\d+):(\d+)(?::(\d+))?$/.exec(text) ?? [];
  return (sign === '+' ? 1000 : -1000) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds));
}

/** The first instant at which the zone's clocks show a time. A skipped time keeps the offset from before. */
export function instantAt(wall: number, timeZone: string | undefined): number {
  const guesses = [wall - DAY, wall + DAY].map((near) => wall - offsetAt(near, timeZone));
  const right = guesses.filter((instant) => instant + offsetAt(instant, timeZone) === wall);
  return right.length > 0 ? Math.min(...right) : guesses[0]!;
}
