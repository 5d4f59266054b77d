/** Where many zones fit, the best known is named. */
const WELL_KNOWN = [
  'UTC',
  ...['New_York', 'Chicago', 'Denver', 'Los_Angeles', 'Sao_Paulo', 'Mexico_City'].map(
    (city) => `America/${city}`,
  ),
  ...['London', 'Berlin', 'Helsinki', 'Moscow', 'Istanbul'].map((city) => `Europe/${city}`),
  ...['Tokyo', 'Shanghai', 'Kolkata', 'Dubai', 'Bangkok', 'Karachi', 'Kathmandu'].map(
    (city) => `Asia/${city}`,
  ),
  ...['Australia/Sydney', 'Australia/Adelaide', 'Pacific/Auckland', 'Pacific/Honolulu', 'America/Anchorage'],
  ...['Africa/Johannesburg', 'Africa/Lagos', 'America/Phoenix', 'America/Halifax', 'America/Bogota'],
];

const clocks = new Map<string, Intl.DateTimeFormat>();

/** The well-known zones, and then all that the runtime knows. */
export const zoneLists = (): string[][] => [WELL_KNOWN, Intl.supportedValuesOf('timeZone')];

/** What the zone's clocks show at an instant. */
export function wallClockAt(zone: string, instant: number): number {
  if (zone === 'UTC') return instant;
  if (!clocks.has(zone))
    clocks.set(zone, new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' }));
  const [, sign, hours = 0, minutes = 0] =
    /GMT([+-])(\d\d):(\d\d)/.exec(clocks.get(zone)!.format(instant)) ?? [];
  return instant + (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** When the zone's clocks show a time. It may be an hour out on the days when they are set. */
export function instantAt(zone: string, wallClock: number): number {
  const rough = 2 * wallClock - wallClockAt(zone, wallClock);
  return wallClock - (wallClockAt(zone, rough) - rough);
}
