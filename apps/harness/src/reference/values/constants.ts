import { BadValue, refuse } from '../errors';
import type { Slot } from '../names/slot';
import type { ReferenceOptions } from '../options';
import { convertScalar, valueForNull } from './convert';
import { NUMBER_TAGS } from './numbers';
import { toNumber, type Kind } from './scalars';

/** A config file has no bigints or dates. */
function fromJson(given: unknown, kind: Kind): unknown {
  if (kind === 'decimal' && Number.isSafeInteger(given)) return String(given);
  if (typeof given !== 'string') return given;
  return kind === 'int64' ? (toNumber(given, kind) ?? given) : kind === 'Date' ? new Date(given) : given;
}

const SPELLING_TAGS = ['date', 'inZone', 'orJava', 'enum', 'asBoolean', ...NUMBER_TAGS];

const keeping = (slot: Slot, keeps: (word: string) => boolean): Slot => ({
  ...slot,
  tags: new Map([...slot.tags].filter(([word]) => keeps(word))),
});

/** An override's constant, read and written again through the target's tags. `keepsNull` leaves null to the caller. */
export function constantOf(
  given: unknown,
  target: Slot,
  options: ReferenceOptions,
  keepsNull = false,
): unknown {
  const { type } = target;
  const invalid = () => refuse(`the constant is not a value of ${target.field.name}`);
  if (given !== null && (type.kind === 'record' || 'item' in type)) {
    const empty = type.kind === 'list' ? [] : {};
    return type.kind !== 'record' && JSON.stringify(given) === JSON.stringify(empty) ? empty : invalid();
  }
  const source = { ...keeping(target, (word) => SPELLING_TAGS.includes(word)), nullable: false };
  try {
    const value = given === null ? null : convertScalar(fromJson(given, type.kind), source, target, options);
    if (keepsNull) return value;
    const result =
      value ??
      valueForNull(
        keeping(target, (word) => word !== 'default'),
        options,
      );
    return result === undefined ? invalid() : result;
  } catch (error) {
    if (error instanceof BadValue) return invalid();
    throw error;
  }
}
