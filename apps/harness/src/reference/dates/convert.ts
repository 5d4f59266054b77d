import { refuse } from '../errors';
import { mayLeaveOut, type Slot } from '../names/slot';
import type { ReferenceOptions } from '../options';
import { isInteger, isNumber, type Scalar } from '../values/scalars';
import { isWholeDate } from './calendar';
import { ARRAYS, type Form, formIn, INSTANT_COUNTS, keepsOffset, rolesOf } from './forms';
import { faultIn, isTime, readPattern } from './pattern';
import { readIsoForm, readStamp } from './read';
import { spellsZeroDate } from './read-pattern';
import { writeStamp } from './write';
import { fixedOffset, zoneNamed } from './zones';

export { hasDate } from './forms';

function zoneOf({ tags, field }: Slot): string | undefined {
  const words = tags.get('inZone');
  return words === undefined ? undefined : (zoneNamed(words) ?? refuse(`${field.name} names no zone`));
}

function fits({ name, text, precision }: Form, kind: Slot['type']['kind']): boolean {
  if (kind === 'string') return true;
  if (name === 'pattern') return isInteger(kind);
  if (name.startsWith('iso')) return text === 'iso' && kind === 'Date';
  if (name === 'jacksonSeconds') return kind === 'decimal';
  if (/Micros|Nanos/.test(name)) return kind === 'decimal' || kind === 'int64';
  return !ARRAYS.has(name) && isNumber(kind) && !(isInteger(kind) && precision && precision !== 'ss');
}

function checkSlot(slot: Slot, form: Form): void {
  const { kind } = slot.type;
  const wrong = (why: string) => refuse(`${slot.field.name}, date_${form.text}: ${why}`);
  if (!fits(form, kind)) wrong(`not on ${kind}`);
  if (zoneOf(slot) && (kind === 'Date' || INSTANT_COUNTS.includes(form.name)))
    wrong('an instant has no zone');
  if (slot.tags.has('orJava') && !(kind === 'string' && /^(iso|pattern)/.test(form.name)))
    wrong('not with orJava');
  if (form.name !== 'pattern') return;
  const pattern = readPattern(form.text);
  const fault = faultIn(pattern, isInteger(kind));
  if (fault) wrong(fault);
  const digits = pattern.elements.reduce((sum, { width }) => sum + width, 0);
  if (isInteger(kind) && digits > (kind === 'int32' ? 10 : 19)) wrong('too many digits');
}

export function checkDatePair(source: Slot, target: Slot, { timeZone = 'UTC' }: ReferenceOptions): void {
  const [from, to] = [formIn(source, target), formIn(target, source)];
  checkSlot(source, from);
  checkSlot(target, to);
  const known = rolesOf(from);
  if (isWholeDate((part) => known.includes(part))) return;
  const isOfDate = (role: (typeof known)[number]) =>
    !isTime(role) && !['half', 'offset', 'zone'].includes(role);
  const lacking = rolesOf(to).find((role) => isOfDate(role) && !known.includes(role));
  if (lacking) refuse(`${source.field.name} has no ${lacking}`);

  // Only a whole date says what a region's offset is, and what day a moved time falls on.
  const [own, wanted] = [zoneOf(source), zoneOf(target)];
  const changesZone = wanted !== undefined && own !== undefined && own !== wanted && known.includes('hour');
  const isMoved = wanted !== undefined && (keepsOffset(to) || keepsOffset(from) || changesZone);
  const needsOwn =
    from.name === 'isoOffsetTime'
      ? (isMoved && changesZone) || (keepsOffset(to) && (isMoved || to.name !== from.name))
      : !keepsOffset(from) && (isMoved || keepsOffset(to));
  const zones = [...(needsOwn ? [own ?? timeZone] : []), ...(isMoved ? [wanted] : [])];
  if (zones.some((zone) => fixedOffset(zone) === undefined)) refuse(`${source.field.name} has no whole date`);
}

export function isZeroDate(value: Scalar, source: Slot, target: Slot): boolean {
  const form = formIn(source, target);
  if (!(source.nullable || mayLeaveOut(source)) || typeof value === 'object') return false;
  const text = String(value).trim();
  if (form.name.startsWith('iso')) {
    const { parts, nanos } = readIsoForm(text, { form, orJava: source.tags.has('orJava') }) ?? {};
    return parts?.year === 0 && nanos === 0 && Object.values(parts).every((number) => number === 0);
  }
  return form.name === 'pattern' && spellsZeroDate(text, readPattern(form.text));
}

/** A default or null marker of ISO text is packed. */
export function dateLiteral(literal: Scalar, slot: Slot): Scalar {
  const { name } = formIn(slot, slot);
  if (typeof literal !== 'string' || !name.startsWith('iso')) return literal;
  if (name.endsWith('Time')) return literal.replace(/^(\d\d)(\d\d)(\d\d)$/, '$1:$2:$3');
  return literal
    .replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3')
    .replace(/^(\d{4})(\d\d)(\d\d)T?(\d\d)(\d\d)(\d\d)$/, '$1-$2-$3T$4:$5:$6');
}

export function convertDate(value: Scalar, source: Slot, target: Slot, options: ReferenceOptions): Scalar {
  const { timeZone = 'UTC', twoDigitYearStart: firstYear = 1969 } = options;
  const [form, sourceZone] = [formIn(source, target), zoneOf(source)];
  const stamp = readStamp(value, {
    form,
    orJava: source.tags.has('orJava'),
    zone: sourceZone ?? timeZone,
    timeZone,
    firstYear,
    holdsWholeDays: isInteger(source.type.kind),
  });
  const [kind, targetZone] = [target.type.kind, zoneOf(target)];
  return writeStamp(stamp, {
    form: formIn(target, source),
    source: form,
    kind,
    timeZone,
    sourceZone,
    targetZone,
  });
}
