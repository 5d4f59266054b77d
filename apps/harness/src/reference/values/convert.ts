import { checkDatePair, convertDate, hasDate, isZeroDate } from '../dates/convert';
import { BadValue, refuse, reject } from '../errors';
import type { Slot } from '../names/fields';
import type { ReferenceOptions } from '../options';
import { decimalOf, sameNumber } from './decimals';
import { checkEnumPair, convertEnum, enumDefault, hasEnum } from './enums';
import { readLiteral } from './literals';
import { checkNumberSlot, convertNumber, hasNumberTag } from './numbers';
import { asDeclared, convertPlainly, convertsPlainly, type Scalar } from './scalars';
import { checkTextTags, readText, writeText } from './text';

type Family = 'date' | 'enum' | 'number' | 'plain';

export function familyOf(source: Slot, target: Slot): Family {
  const families: Family[] = [];
  if (hasDate(source) || hasDate(target)) families.push('date');
  if (hasEnum(source) || hasEnum(target)) families.push('enum');
  if (hasNumberTag(source) || hasNumberTag(target)) families.push('number');
  if (families.length > 1) refuse(`${target.field.name} mixes ${families.join(' and ')} tags`);
  return families[0] ?? 'plain';
}

function markerOf({ tags, type }: Slot): Scalar | undefined {
  const literal = tags.get('nullAs');
  if (literal === undefined) return undefined;
  return readLiteral(literal, type.kind) ?? refuse(`nullAs_${literal} is no ${type.kind}`);
}

function isMarker(value: Scalar, slot: Slot): boolean {
  const marker = markerOf(slot);
  if (marker === undefined || slot.type.kind !== 'decimal') return value === marker;
  return sameNumber(decimalOf(value as string), decimalOf(marker as string));
}

/** Refuses two scalar slots between which no value converts. */
export function checkScalars(source: Slot, target: Slot, options: ReferenceOptions): void {
  const family = familyOf(source, target);
  for (const slot of [source, target]) {
    checkTextTags(slot);
    markerOf(slot);
    if (family === 'number') checkNumberSlot(slot);
  }
  if (family === 'date') checkDatePair(source, target);
  if (family === 'enum') checkEnumPair(source, target, options);
  if (target.tags.has('unknownAs') && !hasEnum(target)) refuse(`${target.field.name} holds no enum`);
  if (target.members && family !== 'enum') refuse(`${target.field.name} has no members`);
  if (family === 'plain' && !convertsPlainly(source.type.kind, target.type.kind)) {
    refuse(`${source.type.kind} does not convert to ${target.type.kind}`);
  }
}

function convertBy(family: Family, value: Scalar, source: Slot, target: Slot, options: ReferenceOptions) {
  if (family === 'date') return convertDate(value, source, target, options);
  if (family === 'enum') return convertEnum(value, source, target, options);
  if (family === 'number') return convertNumber(value, source, target);
  return convertPlainly(value, source.type.kind, target.type.kind);
}

const withTextTags = (value: Scalar, target: Slot) =>
  typeof value === 'string' ? writeText(value, target) : value;

/** Steps 2 to 8 of the naming reference. The result is null where the value stands for null. */
export function convertScalar(raw: unknown, source: Slot, target: Slot, options: ReferenceOptions) {
  let value = asDeclared(raw, source.type.kind) ?? reject('wrong-type');
  if (isMarker(value, source)) return null;
  const family = familyOf(source, target);
  if (typeof value === 'string') {
    value = readText(value, source);
    if (isMarker(value, source)) return null;
    const staysText = family === 'plain' && target.type.kind === 'string';
    const blankIsNull = !staysText || source.tags.has('blankAsNull') || target.tags.has('blankAsNull');
    if (blankIsNull && value.trim() === '') return null;
  }
  if (family === 'date' && isZeroDate(value, source)) return null;
  const result = withTextTags(convertBy(family, value, source, target, options), target);
  const readsAsNull =
    typeof result === 'string' && target.tags.has('nullAs') && isMarker(readText(result, target), target);
  return readsAsNull || isMarker(result, target) ? reject('reserved-value') : result;
}

function defaultOf(literal: string, target: Slot, options: ReferenceOptions): unknown {
  const { kind } = target.type;
  const invalid = () => refuse(`default_${literal} is not a value of ${target.field.name}`);
  if (kind === 'record') return invalid();
  if (kind === 'list') return literal === 'empty' ? [] : invalid();
  if (kind === 'dictionary') return literal === 'empty' ? {} : invalid();
  const family = familyOf(target, target);
  let value = readLiteral(literal, kind);
  if (typeof value === 'string' && target.tags.has('decimalComma')) value = value.replace('.', ',');
  try {
    if (family === 'enum') return withTextTags(enumDefault(value, literal, target), target);
    return withTextTags(convertBy(family, value ?? invalid(), target, target, options), target);
  } catch (error) {
    if (error instanceof BadValue) return invalid();
    throw error;
  }
}

/** What a target holds for null; undefined if it has no way to take null. */
export function valueForNull(target: Slot, options: ReferenceOptions): unknown {
  const { tags, type, field } = target;
  const literal = tags.get('default');
  if (literal !== undefined) return defaultOf(literal, target, options);
  if (tags.has('nullAs') && !('item' in type)) return markerOf(target);
  if (!target.nullable) return undefined;
  if (!field.primitive || type !== field.type || 'item' in type || type.kind === 'record') return null;
  return readLiteral('0', type.kind) ?? null;
}
