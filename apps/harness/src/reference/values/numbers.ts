import { refuse, reject } from '../errors';
import type { Slot } from '../names/fields';
import { atPlaces, parseDecimal, printDecimal, toFloat, toInteger, type Decimal } from './decimals';
import { isInteger, isNumber, type Scalar } from './scalars';

const COMMA_NUMBER = /^[+-]?([1-9]\d{0,2}(\.\d{3})+|\d*)(,\d*)?$/;

const invalid = () => reject('invalid-number');
const scaleOf = ({ tags }: Slot) => (tags.has('scale') ? Number(tags.get('scale')) : undefined);

export const hasNumberTag = ({ tags }: Slot): boolean =>
  tags.has('scale') || tags.has('round') || tags.has('pad') || tags.has('decimalComma');

export function checkNumberSlot(slot: Slot): void {
  const { tags, type, field } = slot;
  if (type.kind !== 'string') {
    if (!isNumber(type.kind)) refuse(`${field.name} cannot hold a number`);
    if (tags.has('pad') || tags.has('decimalComma')) refuse(`${field.name} is not text`);
  }
  if (Number(tags.get('pad')) > 32_767) refuse(`${field.name} is too wide`);
  if ((scaleOf(slot) ?? 0) > 30) refuse(`${field.name} has a scale above 30`);
  if (tags.has('round') && !tags.has('scale') && !isInteger(type.kind)) {
    refuse(`${field.name} has nothing to round to`);
  }
}

function readNumber(value: Scalar, source: Slot, intoFloat: boolean): Decimal {
  const scale = scaleOf(source);
  let text = String(value).trim();
  if (isInteger(source.type.kind)) return { units: BigInt(text), places: scale ?? 0 };
  if (source.tags.has('decimalComma')) {
    text = COMMA_NUMBER.test(text) ? text.replaceAll('.', '').replace(',', '.') : invalid();
  }
  const number = parseDecimal(text, intoFloat || typeof value === 'number') ?? invalid();
  return scale === undefined ? number : (atPlaces(number, scale) ?? invalid());
}

function printNumber(number: Decimal, { tags }: Slot): string {
  const sign = number.units < 0n ? '-' : '';
  let digits = printDecimal(number).slice(sign.length);
  if (tags.has('decimalComma')) {
    const [whole = '', ...fraction] = digits.split('.');
    digits = [tags.has('pad') ? whole : whole.replace(/\B(?=(\d{3})+$)/g, '.'), ...fraction].join(',');
  }
  return sign + digits.padStart(Number(tags.get('pad') ?? 0) - sign.length, '0');
}

export function convertNumber(value: Scalar, source: Slot, target: Slot): Scalar {
  const { kind } = target.type;
  const read = readNumber(value, source, kind === 'float64');
  const places = scaleOf(target) ?? (isInteger(kind) ? 0 : undefined);
  const number =
    places === undefined ? read : (atPlaces(read, places, target.tags.get('round')) ?? invalid());
  if (isInteger(kind)) return toInteger(number.units, kind) ?? invalid();
  if (kind === 'float64') return toFloat(number) ?? invalid();
  return printNumber(number, target);
}
