import { checkDatePair, convertDate, dateLiteral, hasDate, isZeroDate } from '../dates/convert';
import { BadValue, refuse, reject } from '../errors';
import type { Slot } from '../names/slot';
import type { ReferenceOptions } from '../options';
import { booleanLiteral, checkBooleanSlot, convertBoolean, holdsBlankBoolean } from './booleans';
import { checkCheckedSlot, checked, hasCheck } from './checks';
import { decimalOf, sameNumber } from './decimals';
import { checkEnumPair, convertEnum, enumDefault, hasEnum } from './enums';
import { readLiteral } from './literals';
import { checkNumberSlot, convertNumber, hasNumberTag, numberLiteral, readNumber } from './numbers';
import { asDeclared, convertPlainly, convertsPlainly, type Scalar } from './scalars';
import { checkTextTags, readText, writeText } from './text';

type Family = 'date' | 'enum' | 'number' | 'boolean' | 'plain';

export function familyOf(source: Slot, target: Slot): Family {
  const families: Family[] = [];
  if (hasDate(source) || hasDate(target)) families.push('date');
  if (hasEnum(source) || hasEnum(target)) families.push('enum');
  if (hasNumberTag(source) || hasNumberTag(target)) families.push('number');
  if (source.tags.has('asBoolean') || target.tags.has('asBoolean')) families.push('boolean');
  if (families.length > 1) refuse(`${target.field.name} mixes ${families.join(' and ')} tags`);
  return families[0] ?? 'plain';
}

/** Undefined where the step refuses its value. */
function unlessBad<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch (error) {
    if (error instanceof BadValue) return undefined;
    throw error;
  }
}

/** A tag's literal, read and written again through the field's date, enum, number or boolean tags. */
function respelt(literal: string, slot: Slot, options: ReferenceOptions): Scalar | undefined {
  const family = familyOf(slot, slot);
  const value = readLiteral(literal, slot.type.kind);
  return unlessBad(() => {
    if (family === 'enum') return enumDefault(value, literal, slot);
    if (family === 'boolean') return booleanLiteral(literal, slot);
    if (family === 'date' && value !== undefined)
      return convertDate(dateLiteral(value, slot), slot, slot, options);
    const given =
      family === 'number' && slot.type.kind === 'string' ? numberLiteral(value as string, slot) : value;
    return given === undefined ? undefined : convertBy(family, given, slot, slot, options);
  });
}

/** What stands for null in a field. The first is written. */
export function markersOf(slot: Slot, options: ReferenceOptions): Scalar[] {
  const literal = slot.tags.get('nullAs');
  if (literal === undefined) return [];
  const spelt = readLiteral(literal, slot.type.kind);
  const marker =
    respelt(literal, slot, options) ?? spelt ?? refuse(`nullAs_${literal} is no ${slot.type.kind}`);
  return [unlessBad(() => finished(marker, slot)) ?? marker, marker, spelt ?? marker];
}

function isMarker(value: Scalar, slot: Slot, options: ReferenceOptions): boolean {
  return markersOf(slot, options).some((marker) =>
    slot.type.kind === 'decimal'
      ? sameNumber(decimalOf(value as string), decimalOf(marker as string))
      : value === marker,
  );
}

/** Whether source text is the marker's value in another spelling. */
function meansMarker(text: string, slot: Slot, options: ReferenceOptions): boolean {
  const [literal, family] = [slot.tags.get('nullAs'), familyOf(slot, slot)];
  const marker = literal === undefined || family === 'plain' ? undefined : respelt(literal, slot, options);
  if (marker === undefined) return false;
  const strict = { ...slot, tags: new Map([...slot.tags].filter(([word]) => word !== 'unknownAs')) };
  const isSame = () =>
    family === 'number'
      ? sameNumber(readNumber(text, slot), readNumber(marker, slot))
      : convertBy(family, text, strict, strict, options) === marker;
  return unlessBad(isSame) ?? false;
}

/** Refuses two scalar slots between which no value converts. */
export function checkScalars(source: Slot, target: Slot, options: ReferenceOptions): void {
  const family = familyOf(source, target);
  for (const slot of [source, target]) {
    checkTextTags(slot);
    checkCheckedSlot(slot);
    if (family === 'number') checkNumberSlot(slot);
    if (family === 'boolean') checkBooleanSlot(slot);
  }
  if (family === 'date') checkDatePair(source, target, options);
  if (family === 'enum') checkEnumPair(source, target, options);
  if (target.tags.has('unknownAs') && !hasEnum(target)) refuse(`${target.field.name} holds no enum`);
  if (target.members && family !== 'enum') refuse(`${target.field.name} has no members`);
  if (family === 'plain' && !convertsPlainly(source.type.kind, target.type.kind)) {
    refuse(`${source.type.kind} does not convert to ${target.type.kind}`);
  }
  for (const slot of [source, target]) markersOf(slot, options);
}

function convertBy(family: Family, value: Scalar, source: Slot, target: Slot, options: ReferenceOptions) {
  if (family === 'date') return convertDate(value, source, target, options);
  if (family === 'enum') return convertEnum(value, source, target, options);
  if (family === 'number') return convertNumber(value, source, target);
  if (family === 'boolean') return convertBoolean(value, source, target);
  return convertPlainly(value, source.type.kind, target.type.kind);
}

function finished(value: Scalar, target: Slot): Scalar {
  const result = checked(value, target);
  return typeof result === 'string' ? writeText(result, target) : result;
}

const takesBlankAsNull = (slot: Slot) =>
  slot.tags.has('blankAsNull') || (hasCheck(slot) && slot.type.kind === 'string');

/** Steps 2 to 8 of the naming reference. The result is null where the value stands for null. */
export function convertScalar(raw: unknown, source: Slot, target: Slot, options: ReferenceOptions) {
  let value = asDeclared(raw, source.type.kind) ?? reject('wrong-type');
  if (isMarker(value, source, options)) return null;
  const family = familyOf(source, target);
  if (typeof value === 'string' && source.type.kind !== 'decimal') {
    value = readText(value, source);
    if (isMarker(value, source, options)) return null;
    const keepsBlank = (family === 'plain' && target.type.kind === 'string') || holdsBlankBoolean(source);
    if (value.trim() === '' && (!keepsBlank || [source, target].some(takesBlankAsNull))) return null;
    if (meansMarker(value, source, options)) return null;
  }
  if (family === 'date' && isZeroDate(value, source, target)) return null;
  const result = finished(convertBy(family, value, source, target, options), target);
  const readBack = typeof result === 'string' && target.tags.has('nullAs') && readText(result, target);
  const readsAsNull =
    readBack !== false && (isMarker(readBack, target, options) || meansMarker(readBack, target, options));
  return readsAsNull || isMarker(result, target, options) ? reject('reserved-value') : result;
}

function defaultOf(literal: string, target: Slot, options: ReferenceOptions): unknown {
  const { kind } = target.type;
  const invalid = () => refuse(`default_${literal} is not a value of ${target.field.name}`);
  if (kind === 'record') return invalid();
  if (kind === 'list') return literal === 'empty' ? [] : invalid();
  if (kind === 'dictionary') return literal === 'empty' ? {} : invalid();
  const value = respelt(literal, target, options) ?? invalid();
  return unlessBad(() => finished(value, target)) ?? invalid();
}

/** What a target holds for null; undefined if it has no way to take null. */
export function valueForNull(target: Slot, options: ReferenceOptions): unknown {
  const { tags, type, field } = target;
  const literal = tags.get('default');
  if (literal !== undefined) return defaultOf(literal, target, options);
  if (tags.has('nullAs') && !('item' in type)) return markersOf(target, options)[0];
  if (!target.nullable) return undefined;
  if (!field.primitive || type !== field.type || 'item' in type || type.kind === 'record') return null;
  return readLiteral('0', type.kind) ?? null;
}
