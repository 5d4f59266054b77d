// A Date holds milliseconds. Finer digits ride along unseen, so that they get from one file to another.

const FINER = /* @__PURE__ */ Symbol.for('fieldcast.nanoseconds');

type PreciseDate = Date & { [FINER]?: readonly [time: number, nanoseconds: number] };

/** `nanoseconds` are those past the millisecond, from 0 to 999,999. */
export function preciseDate(time: number, nanoseconds: number): Date {
  const date = new Date(time);
  return nanoseconds === 0 ? date : Object.defineProperty(date, FINER, { value: [time, nanoseconds] });
}

/** A Date that has been set to another time since has none. */
export function nanosecondsOf(date: Date): number {
  const finer = (date as PreciseDate)[FINER];
  return finer !== undefined && finer[0] === date.getTime() ? finer[1] : 0;
}

/** As `toISOString`, with six or nine digits where three would lose some. */
export function preciseIsoText(date: Date): string {
  const [text, nanoseconds] = [date.toISOString(), nanosecondsOf(date)];
  if (nanoseconds === 0) return text;
  const digits = String(nanoseconds).padStart(6, '0');
  return `${text.slice(0, -1)}${digits.endsWith('000') ? digits.slice(0, 3) : digits}Z`;
}
