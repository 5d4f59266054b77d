import { invalid, MONTHS, type Part, type Stamp, WEEKDAYS } from './calendar';
import type { Element, Pattern } from './pattern';

/** The digits of the fraction under a precision. `iso` and `isoLocal` stand for those forms' own. */
export function fractionDigits({ nanos, digits }: Stamp, precision: string): string {
  const all = String(nanos).padStart(9, '0');
  const inThrees = all.replace(/(000){1,3}$/, '');
  const asCame = digits === undefined ? inThrees : all.slice(0, digits);
  if (precision === 'FractionTrimmed') return all.replace(/0+$/, '');
  if (precision === 'FractionInThrees') return inThrees;
  if (precision === 'Fraction') return asCame;
  if (!precision.startsWith('iso')) return precision === 'ss' ? '' : all.slice(0, precision.length);
  return inThrees.length > 3 ? asCame : precision === 'iso' ? all.slice(0, 3) : inThrees;
}

export const withPoint = (digits: string): string => digits && `.${digits}`;

export function spellOffset(offset: number, token: string): string {
  if (offset === 0 && /X|Z$/.test(token)) return 'Z';
  const pairs = new Date(Math.abs(offset)).toISOString().slice(11, 19).split(':');
  while (pairs.length > (token.startsWith('Short') ? 1 : 2) && pairs.at(-1) === '00') pairs.pop();
  return (offset < 0 ? '-' : '+') + pairs.join(/^...$|Colon/.test(token) ? ':' : '');
}

export function spell({ token, part, width }: Element, stamp: Stamp): string {
  const { parts, offset = 0, offsetText, zoneId } = stamp;
  if (part === 'fraction')
    return width ? fractionDigits(stamp, token) : withPoint(fractionDigits(stamp, token));
  if (part === 'offset') return spellOffset(offset, token);
  if (token === 'VV') return zoneId ?? spellOffset(offset, 'XXX');
  if (token === 'zzz')
    return offset ? `GMT${spellOffset(offset, 'xxx')}` : offsetText === 'GMT' ? 'GMT' : 'UTC';
  if (part === 'half') return (token === 'a' ? ['AM', 'PM'] : ['am', 'pm'])[parts.hour! < 12 ? 0 : 1]!;
  const value = parts[part as Part]!;
  if (width > 0) {
    const shown = { yy: value % 100, hh: value % 12 || 12, KK: value % 12, kk: value || 24 }[
      token.padEnd(2, token)
    ];
    return String(shown ?? value).padStart(token.length, '0');
  }
  const name = (part === 'month' ? MONTHS : WEEKDAYS)[value - 1] ?? 'Smarch';
  const spelt = /Full|EEEE/.test(token) ? name : name.slice(0, 3);
  return token.endsWith('ALLCAPS') ? spelt.toUpperCase() : spelt;
}

export const writePatterned = (stamp: Stamp, { elements, trailing }: Pattern): string =>
  elements.map((element) => element.separator + spell(element, stamp)).join('') + trailing;

export function writePacked(stamp: Stamp, { elements }: Pattern): string {
  if (elements[0]!.token === 'yyyy' && stamp.parts.year! < 1000) invalid();
  return elements.map((element) => spell(element, stamp)).join('');
}
