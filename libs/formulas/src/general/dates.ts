// Calendar arithmetic on wall-clock values. The dates rule takes them to and from instants.

const DAY = 86_400_000;
/** The calendar repeats after 400 years. `Date.UTC` would read the years 0 to 99 as 1900 to 1999. */
const CYCLE = { years: 400, days: 146_097 };

/** The days from 1970 to a date packed as month, day and year: `3152024`. */
export function dayNumber(packed: number): number {
  const [year, month, day] = [packed % 10_000, Math.floor(packed / 1e6), Math.floor(packed / 10_000) % 100];
  return Date.UTC(year + CYCLE.years, month - 1, day) / DAY - CYCLE.days;
}

/** Moves `2024-03-15T08:00:00` by whole days. Undefined if that leaves the years 1 to 9999. */
export function addDays(wallClock: string, days: number): string | undefined {
  const moved = new Date(Date.parse(wallClock.slice(0, 10)) + days * DAY);
  const year = moved.getUTCFullYear();
  return year >= 1 && year <= 9999 ? moved.toISOString().slice(0, 10) + wallClock.slice(10) : undefined;
}
