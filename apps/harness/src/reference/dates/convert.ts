import { refuse } from '../errors';
import type { Slot } from '../names/fields';
import type { ReferenceOptions } from '../options';
import { isInteger, isNumber, toNumber, type Scalar } from '../values/scalars';
import { DAY, existing, invalid, partsOf, type Part } from './calendar';
import { checkPattern, has, isTime, readPattern, WHOLE_FORMS } from './pattern';
import { readPacked, readPatterned } from './read-pattern';
import { readCount, readIso, readSerial, writeSerial, type Moment } from './whole-forms';
import { writePacked, writePatterned } from './write-pattern';
import { instantAt, offsetAt } from './zones';

const formOf = (slot: Slot) => slot.tags.get('date') ?? 'iso';

export const hasDate = (slot: Slot): boolean => slot.type.kind === 'Date' || slot.tags.has('date');

function checkSlot(slot: Slot): void {
  const form = formOf(slot);
  const { kind } = slot.type;
  const isPattern = !WHOLE_FORMS.includes(form);
  const isCount = !isPattern && !form.startsWith('iso');
  const fits = isCount ? isNumber(kind) : isPattern ? isInteger(kind) : form === 'iso' && kind === 'Date';
  if (!fits && kind !== 'string') refuse(`${slot.field.name} cannot hold date_${form}`);
  if (!isPattern) return;
  checkPattern(form, isInteger(kind));
  const digits = readPattern(form).elements.reduce((sum, { width }) => sum + width, 0);
  if (kind === 'int32' && digits > 10) refuse(`${slot.field.name} has too many digits for an int32`);
}

function datePartsOf(slot: Slot): Part[] {
  if (WHOLE_FORMS.includes(formOf(slot))) return ['year', 'month', 'day'];
  const { elements } = readPattern(formOf(slot));
  return elements.map(({ part }) => part).filter((part) => !isTime(part));
}

export function checkDatePair(source: Slot, target: Slot): void {
  checkSlot(source);
  checkSlot(target);
  const known = new Set(datePartsOf(source));
  if (known.has('year') && (known.has('dayOfYear') || (known.has('month') && known.has('day')))) return;
  const lacking = datePartsOf(target).find((part) => !known.has(part));
  if (lacking) refuse(`${source.field.name} has no ${lacking}`);
}

export function isZeroDate(value: Scalar, source: Slot): boolean {
  if (!source.nullable || WHOLE_FORMS.includes(formOf(source))) return false;
  const text = String(value);
  if (!text.includes('0') || /[\p{L}\p{N}]/u.test(text.replace(/[0T]/g, ''))) return false;
  const pattern = readPattern(formOf(source));
  const hasFullYear = pattern.elements.some(({ token }) => token === 'yyyy');
  return hasFullYear || has(pattern, 'month') || has(pattern, 'day') || has(pattern, 'dayOfYear');
}

function readMoment(value: Scalar, source: Slot, { twoDigitYearStart = 1969 }: ReferenceOptions): Moment {
  if (typeof value === 'object') return { millis: value.getTime(), isInstant: true };
  const form = formOf(source);
  const text = String(value).trim();
  if (form === 'iso') return readIso(text);
  if (form === 'isoLocal') return readIso(text).isInstant ? invalid() : readIso(text);
  if (form === 'epochMillis') return { millis: readCount(value), isInstant: true };
  if (form === 'epochSeconds') return { millis: readCount(value) * 1000, isInstant: true };
  if (form === 'epochDays') return { millis: readCount(value) * DAY, isInstant: false };
  if (form === 'excel') return { millis: readSerial(value), isInstant: false };
  const read = typeof value === 'string' ? readPatterned : readPacked;
  return { millis: existing(read(text, readPattern(form), twoDigitYearStart)), isInstant: false };
}

function writeMoment({ millis, isInstant }: Moment, target: Slot, timeZone: string | undefined): Scalar {
  const form = formOf(target);
  const { kind } = target.type;
  const held = (value: number | string) =>
    kind === 'string' ? String(value) : (toNumber(value, kind) ?? invalid());
  if (form === 'iso' || form === 'epochMillis' || form === 'epochSeconds') {
    const instant = isInstant ? millis : instantAt(millis, timeZone);
    partsOf(instant);
    if (form === 'iso') return kind === 'Date' ? new Date(instant) : new Date(instant).toISOString();
    return held(form === 'epochMillis' ? instant : Math.floor(instant / 1000));
  }
  const wall = isInstant ? millis + offsetAt(millis, timeZone) : millis;
  const parts = partsOf(wall);
  if (form === 'isoLocal') return new Date(wall).toISOString().replace(/(\.000)?Z$/, '');
  if (form === 'epochDays') return held(Math.floor(wall / DAY));
  if (form === 'excel') return held(isInteger(kind) ? Math.floor(writeSerial(wall)) : writeSerial(wall));
  return held((kind === 'string' ? writePatterned : writePacked)(parts, readPattern(form)));
}

export function convertDate(value: Scalar, source: Slot, target: Slot, options: ReferenceOptions): Scalar {
  const moment = readMoment(value, source, options);
  partsOf(moment.millis);
  return writeMoment(moment, target, options.timeZone);
}
