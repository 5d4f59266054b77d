import { refuse, reject } from '../errors';
import type { Slot } from '../names/slot';
import { atPlaces, decimalOf, magnitude, parseDecimal, type Decimal } from './decimals';
import { readLiteral } from './literals';
import { isNumber, toNumber, type Scalar } from './scalars';

/** The signs of value minus limit that pass. */
const BOUNDS = { checkMin: [0, 1], checkMax: [-1, 0], checkAbove: [1], checkBelow: [-1] };

export const BOUND_TAGS = Object.keys(BOUNDS);
export const LONE_CHECK_TAGS = ['checkWhole', 'checkSafeInteger', 'checkFloat32', 'checkNumber'];

export const hasCheck = ({ tags }: Slot): boolean =>
  [...BOUND_TAGS, ...LONE_CHECK_TAGS].some((word) => tags.has(word));

export function checkCheckedSlot(slot: Slot): void {
  const { kind } = slot.type;
  if (hasCheck(slot) && kind !== 'string' && !isNumber(kind)) refuse(`${slot.field.name} holds no number`);
}

function minus(a: Decimal, b: Decimal): Decimal {
  const places = Math.max(a.places, b.places);
  return { units: atPlaces(a, places)!.units - atPlaces(b, places)!.units, places };
}

const order = (a: Decimal, b: Decimal) => Math.sign(Number(minus(a, b).units));

/** The nearest 32-bit float is no further away than half a unit in the number's last digit that is not zero. */
function isFloat32(value: number): boolean {
  const float = Math.fround(value);
  if (float === value || float === 0 || !Number.isFinite(float)) return float === value;
  const number = decimalOf(value.toExponential());
  const error = minus(decimalOf(float.toPrecision(100)), number);
  return order({ ...error, units: 2n * magnitude(error.units) }, { units: 1n, places: number.places }) <= 0;
}

/** What a target holds after its checks. */
export function checked(value: Scalar, target: Slot): Scalar {
  if (!hasCheck(target)) return value;
  const { tags, type } = target;
  const number = parseDecimal(String(value), true) ?? reject('invalid-number');
  const safe = tags.has('checkSafeInteger');
  const whole =
    safe || tags.has('checkWhole') ? (atPlaces(number, 0) ?? reject('invalid-number')) : undefined;
  const passes = Object.entries(BOUNDS).every(([word, signs]) => {
    const limit = tags.has(word) ? (readLiteral(tags.get(word)!, 'string') as string) : undefined;
    return (
      !limit || signs.includes(order(number, decimalOf(type.kind === 'float64' ? Number(limit) : limit)))
    );
  });
  const float = tags.has('checkFloat32') ? (toNumber(value, 'float64') as number | undefined) : 0;
  if (!passes || float === undefined || !isFloat32(float)) reject('invalid-number');
  if (safe && magnitude(whole!.units) >= 2n ** 53n) reject('invalid-number');
  if (!whole || typeof value !== 'string') return value;
  return /e|^\D*\./i.test(value) ? reject('invalid-number') : value.trim().split('.')[0]!;
}
