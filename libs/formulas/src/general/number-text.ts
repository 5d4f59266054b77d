import { formatExact, parseExact } from '@fieldcast/core/runtime';

const CURRENCY = /^([-+(]?)\s*\p{Sc}\s*|\s*\p{Sc}(?=[-)]?$)/u;
const SIGNED = /^\((.*)\)$|^([^-+].*)-$/;
const GROUPED = {
  '.': /^([-+]?[1-9]\d{0,2})((?:([, '’\u00a0\u202f])\d{3})(?:\3\d{3})*)(?![\d,])/,
  ',': /^([-+]?[1-9]\d{0,2})((?:([. '’\u00a0\u202f])\d{3})(?:\3\d{3})*)(?![\d.])/,
};

/** A number as people write it, in plain notation. Undefined if it is none. */
export function parseNumber(text: string, mark: string): string | undefined {
  const bare = text.trim().replace(CURRENCY, '$1').replace(SIGNED, '-$1$2');
  const ungrouped = bare.replace(
    GROUPED[mark as keyof typeof GROUPED],
    (_, first: string, rest: string) => first + rest.replace(/\D/g, ''),
  );
  if (mark === ',' && ungrouped.includes('.')) return undefined;
  const number = parseExact(ungrouped.replace(mark, '.'));
  return number && formatExact(number);
}

export function groupDigits(digits: string, separator: string): string {
  const first = digits.length % 3 || 3;
  return [digits.slice(0, first), ...(digits.slice(first).match(/.../g) ?? [])].join(separator);
}

/** Doubling a float is exact, and each halving back is one more decimal place. */
export function binaryValue(float: number): string {
  let places = 0;
  for (; !Number.isInteger(float); places++) float *= 2;
  return formatExact({ units: BigInt(float) * 5n ** BigInt(places), places });
}
