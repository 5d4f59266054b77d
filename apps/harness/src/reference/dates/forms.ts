import type { Slot } from '../names/slot';
import { isPattern, readPattern, type Role, roleOf } from './pattern';

const ISO_FORMS = ['iso', 'isoLocal', 'isoOffset', 'isoZoned', 'isoTime', 'isoOffsetTime'];
export const INSTANT_COUNTS = ['epochSeconds', 'epochMillis', 'epochMicros', 'epochNanos', 'jacksonSeconds'];
export const ARRAYS = new Map<string, readonly Role[]>([
  ['arrayDate', ['year', 'month', 'day']],
  ['arrayDateTime', ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction']],
  ['arrayTime', ['hour', 'minute', 'second', 'fraction']],
  ['arrayYearMonth', ['year', 'month']],
]);
export const WHOLE_FORMS = [...ISO_FORMS, ...INSTANT_COUNTS, ...ARRAYS.keys(), 'epochDays', 'excel'];

/** A date tag. `name` is a whole form's, or `pattern`. */
export interface Form {
  readonly name: string;
  readonly text: string;
  readonly precision?: string;
  readonly offsetToken?: string;
}

const isPrecision = (word = '') => word === 'ss' || (word.length > 2 && roleOf(word) === 'fraction');

export function formOf(text: string): Form {
  const [name, ...rest] = text.split('_') as [string, ...string[]];
  if (!WHOLE_FORMS.includes(name)) return { name: 'pattern', text };
  return { name, text, precision: isPrecision(rest[0]) ? rest.shift() : undefined, offsetToken: rest[0] };
}

export function isDateTag(words: readonly string[]): boolean {
  const { name, precision, offsetToken } = formOf(words.join('_'));
  if (name === 'pattern') return isPattern(words);
  if (precision && !name.startsWith('iso') && name !== 'epochSeconds') return false;
  const takesOffset = /^iso(Offset.*|Zoned)?$/.test(name) && roleOf(offsetToken) === 'offset';
  return words.length === 1 + (precision ? 1 : 0) + (takesOffset ? 1 : 0);
}

export function isZoneTag(words: readonly string[]): boolean {
  const areas = 'Africa America Antarctica Arctic Asia Atlantic Australia Etc Europe Indian Pacific US'.split(
    ' ',
  );
  if (words.length === 1) return /^(UTC|GMT|(plus|minus)[0-9]{4})$/.test(words[0]!);
  return areas.includes(words[0]!) && words.length <= 5;
}

export const hasDate = ({ type, tags }: Slot): boolean =>
  type.kind === 'Date' || ['date', 'inZone', 'orJava'].some((word) => tags.has(word));

/** What a form holds. */
export function rolesOf({ name, text }: Form): readonly Role[] {
  if (name === 'pattern') return readPattern(text).elements.map(({ part }) => part);
  const date: Role[] = name.endsWith('Time') ? [] : ['year', 'month', 'day'];
  return ARRAYS.get(name) ?? [...date, 'hour', ...(/Offset|Zoned/.test(name) ? (['offset'] as const) : [])];
}

export const keepsOffset = (form: Form): boolean =>
  rolesOf(form).some((role) => role === 'offset' || role === 'zone');

/** A slot's form. Untagged text keeps an offset where the other side does. */
export function formIn(slot: Slot, other: Slot): Form {
  if (hasDate(slot) || slot.type.kind !== 'string') return formOf(slot.tags.get('date') ?? 'iso');
  const opposite = formOf(other.tags.get('date') ?? 'iso');
  if (!keepsOffset(opposite)) return formOf('iso');
  if (opposite.name === 'isoZoned') return formOf('isoZoned');
  return formOf(rolesOf(opposite).some((role) => role.startsWith('day')) ? 'isoOffset' : 'isoOffsetTime');
}
