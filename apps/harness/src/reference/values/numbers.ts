import { refuse, reject } from '../errors';
import type { Slot } from '../names/slot';
import { atPlaces, decimalOf, printDecimal, toFloat, toInteger, type Decimal } from './decimals';
import { readNumberText, writeNumberText } from './number-text';
import { isInteger, isNumber, type Scalar } from './scalars';

const TEXT_ONLY = 'pad decimalComma withThousands noThousands asCurrency minusAsParens minusAtEnd'.split(' ');
const RIVALS = [
  'asPercent asCurrency',
  'minusAsParens minusAtEnd',
  'withThousands noThousands',
  'withThousands pad',
];

export const NUMBER_TAGS = ['scale', 'round', 'asPercent', ...TEXT_ONLY];

const invalid = () => reject('invalid-number');
const scaleOf = ({ tags }: Slot) => (tags.has('scale') ? Number(tags.get('scale')) : undefined);
const percentPlaces = ({ tags }: Slot) => (tags.has('asPercent') ? 2 : 0);

export const hasNumberTag = ({ tags }: Slot): boolean => NUMBER_TAGS.some((word) => tags.has(word));

export function checkNumberSlot(slot: Slot): void {
  const { tags, type, field } = slot;
  if (type.kind !== 'string') {
    if (!isNumber(type.kind)) refuse(`${field.name} cannot hold a number`);
    if (TEXT_ONLY.some((word) => tags.has(word))) refuse(`${field.name} is not text`);
  }
  if (RIVALS.some((pair) => pair.split(' ').every((word) => tags.has(word))))
    refuse(`${field.name} has rival tags`);
  if (tags.get('asCurrency') === '') refuse(`${field.name} names no currency`);
  if (Number(tags.get('pad')) > 32_767) refuse(`${field.name} is too wide`);
  if ((scaleOf(slot) ?? 0) > 30) refuse(`${field.name} has a scale above 30`);
  if (tags.has('round') && !tags.has('scale') && !isInteger(type.kind)) {
    refuse(`${field.name} has nothing to round to`);
  }
}

/** The number as the field spells it, so 8 for `8%`. */
export function readNumber(value: Scalar, source: Slot, intoFloat = false): Decimal {
  const [{ kind }, scale] = [source.type, scaleOf(source)];
  if (isInteger(kind)) return { units: BigInt(String(value)), places: scale ?? 0 };
  const given =
    kind === 'string' ? readNumberText(value as string, source.tags, intoFloat) : decimalOf(String(value));
  return (given && atPlaces(given, scale ?? Math.max(given.places, 0))) ?? invalid();
}

export function convertNumber(value: Scalar, source: Slot, target: Slot): Scalar {
  const { kind } = target.type;
  const held = readNumber(value, source, kind === 'float64');
  const read = { ...held, places: held.places + percentPlaces(source) - percentPlaces(target) };
  const places = scaleOf(target) ?? (isInteger(kind) ? 0 : undefined);
  const number =
    places === undefined ? read : (atPlaces(read, places, target.tags.get('round')) ?? invalid());
  if (isInteger(kind)) return toInteger(number.units, kind) ?? invalid();
  if (kind === 'float64') return toFloat(number) ?? invalid();
  return kind === 'string' ? writeNumberText(number, target.tags) : printDecimal(number);
}

/** A literal of a tag, as the field would spell it. */
export function numberLiteral(text: string, { tags }: Slot): string {
  return (tags.has('decimalComma') ? text.replace('.', ',') : text) + (tags.has('asPercent') ? '%' : '');
}
