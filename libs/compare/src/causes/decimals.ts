/** `units` × 10^-`scale`, exactly. */
export interface Decimal {
  readonly units: bigint;
  readonly scale: number;
}

const NUMBER = /^([+-]?)(?=\.?\d)(\d{0,400})(?:\.(\d{0,400}))?(?:[eE]([+-]?\d{1,3}))?$/;

const power = (exponent: number) => 10n ** BigInt(exponent);
const magnitude = (units: bigint) => (units < 0n ? -units : units);
const unitsAt = ({ units, scale }: Decimal, wanted: number) =>
  wanted === scale ? units : units * power(wanted - scale);

export function parseDecimal(text: string): Decimal | undefined {
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, whole = '', fraction = '', exponent = '0'] = match;
  const units = BigInt(`${sign === '-' ? '-' : ''}${whole}${fraction}`);
  const scale = fraction.length - Number(exponent);
  return scale < 0 ? { units: units * power(-scale), scale: 0 } : { units, scale };
}

export function subtract(one: Decimal, other: Decimal): Decimal {
  const scale = Math.max(one.scale, other.scale);
  return { units: unitsAt(one, scale) - unitsAt(other, scale), scale };
}

/** Whether `one` is no further from zero than `limit` is. */
export const isWithin = (one: Decimal, limit: Decimal): boolean =>
  subtract({ ...one, units: magnitude(one.units) }, { ...limit, units: magnitude(limit.units) }).units <= 0n;

/** Whether the number with fewer places is the other one rounded to nearest, or cut off. */
export function isRounded(one: Decimal, other: Decimal): boolean {
  const [short, long] = one.scale < other.scale ? [one, other] : [other, one];
  const step = power(long.scale - short.scale);
  return long.units / step === short.units || magnitude(subtract(short, long).units) * 2n <= step;
}

/** With its sign and without trailing zeros, so that equal offsets are equal text. */
export function formatSigned({ units, scale }: Decimal): string {
  const digits = String(magnitude(units)).padStart(scale + 1, '0');
  const fraction = digits.slice(digits.length - scale).replace(/0+$/, '');
  return `${units < 0n ? '-' : '+'}${digits.slice(0, digits.length - scale)}${fraction && `.${fraction}`}`;
}
