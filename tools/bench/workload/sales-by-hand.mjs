// Sale -> Receipt as a careful programmer would write it for speed: every type is checked, and the arithmetic
// is exact for any decimal, on floats while the digits fit and on bigints beyond.
const POWERS = Array.from({ length: 31 }, (_, exponent) => Number(`1e${exponent}`));
const CENTS = Array.from({ length: 100 }, (_, cents) => `.${String(cents).padStart(2, '0')}`);
const WHOLES = Array.from({ length: 10_000 }, (_, whole) => String(whole));

function fail(value) {
  throw new Error(`cannot convert ${value}`);
}

const int32 = (value) => (typeof value === 'number' && (value | 0) === value ? value : fail(value));
const text = (value) => (typeof value === 'string' ? value : fail(value));

/** Checks a decimal, and gives its digits as a number, which is exact if it is safe. */
function unitsOf(decimal) {
  const start = text(decimal).charCodeAt(0) === 45 ? 1 : 0;
  let units = decimal.length > start ? 0 : fail(decimal);
  let point = 0;
  for (let i = start; i < decimal.length; i++) {
    const digit = decimal.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9) units = units * 10 + digit;
    else if (digit === -2 && point === 0 && i > start && i < decimal.length - 1) point = i + 1;
    else fail(decimal);
  }
  placesRead = point === 0 ? 0 : decimal.length - point;
  return start === 1 ? -units : units;
}

/** The second result of `unitsOf`, which an object would have to be allocated for. */
let placesRead = 0;

/** The product rounded half up to cents, or undefined if it has too many digits for a float. */
function centsOfProduct(a, b, places) {
  const product = Math.abs(a * b) * (places < 2 ? POWERS[2 - places] : 1);
  if (!(product < 1e15) || places > 15) return undefined;
  const unit = places > 2 ? POWERS[places - 2] : 1;
  const cents = Math.floor((product + unit / 2) / unit);
  const whole = Math.floor(cents / 100);
  const digits = (whole < 10_000 ? WHOLES[whole] : String(whole)) + CENTS[cents - whole * 100];
  return cents > 0 && a < 0 !== b < 0 ? `-${digits}` : digits;
}

function centsOfLongProduct(net, rate, addend) {
  const unitOf = (decimal) => 10n ** BigInt(decimal.split('.')[1]?.length ?? 0);
  const product = BigInt(net.replace('.', '')) * (BigInt(rate.replace('.', '')) + addend * unitOf(rate));
  const unit = unitOf(net) * unitOf(rate);
  const cents = ((product < 0n ? -product : product) * 200n + unit) / (2n * unit);
  return `${product < 0n && cents > 0n ? '-' : ''}${cents / 100n}${CENTS[cents % 100n]}`;
}

export function mapSale(sale) {
  const net = unitsOf(sale.net);
  const netPlaces = placesRead;
  const rate = unitsOf(sale.rate);
  const ratePlaces = placesRead;
  const places = netPlaces + ratePlaces;
  const quantity = int32(sale.qty);
  return {
    id: int32(sale.saleNo),
    customer: text(sale.first) + ' ' + text(sale.last),
    city: text(sale.town),
    quantity,
    size: quantity > 100 ? 'BULK' : 'UNIT',
    tax: centsOfProduct(net, rate, places) ?? centsOfLongProduct(sale.net, sale.rate, 0n),
    total:
      centsOfProduct(net, POWERS[ratePlaces] + rate, places) ?? centsOfLongProduct(sale.net, sale.rate, 1n),
    note: sale.memo == null ? null : text(sale.memo),
  };
}

export function mapSales(source) {
  const target = new Array(source.length);
  for (let i = 0; i < source.length; i++) target[i] = mapSale(source[i]);
  return target;
}
