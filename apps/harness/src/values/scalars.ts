import fc from 'fast-check';
import { hasDate } from '../reference/dates/convert';
import { BadValue, PairError } from '../reference/errors';
import type { Slot } from '../reference/names/slot';
import type { ReferenceOptions } from '../reference/options';
import { hasCheck } from '../reference/values/checks';
import { checkScalars, convertScalar, markersOf, valueForNull } from '../reference/values/convert';
import { hasEnum, holdingOf } from '../reference/values/enums';
import { readLiteral } from '../reference/values/literals';
import { hasNumberTag } from '../reference/values/numbers';
import { isInteger, isNumber } from '../reference/values/scalars';
import { pick, weighted } from './choices';
import { dateValues } from './dates';
import { heldAsInteger, numberValues, ties } from './numbers';
import { blanks, booleanTexts, enumValues, flagValues, texts } from './words';

const STRANGERS = ['7', 'x', '1e3', 7, 1.5, NaN, Infinity, 2 ** 31, 2 ** 53, 7n, 2n ** 63n, true];

/** Values of every type, so most are wrong for any one. */
export const strangers = fc.oneof(
  { weight: 3, arbitrary: pick(STRANGERS) },
  { weight: 1, arbitrary: fc.nat(3).map((at) => [[], {}, new Date(NaN), new Date(0)][at]) },
);

export const nulls = pick([null, undefined]);

function fits(source: Slot, target: Slot, options: ReferenceOptions): boolean {
  try {
    checkScalars(source, target, options);
    return true;
  } catch (error) {
    if (error instanceof PairError) return false;
    throw error;
  }
}

function byType(source: Slot, target: Slot): fc.Arbitrary<unknown> {
  const { kind } = source.type;
  if (kind === 'boolean') return fc.boolean();
  if (kind === 'Date') return dateValues({ ...source, tags: new Map() });
  if (source.tags.has('asBoolean')) return flagValues(source);
  if (target.type.kind === 'boolean' || target.tags.has('asBoolean')) {
    if (kind === 'string') return booleanTexts;
    if (isInteger(kind)) return heldAsInteger(pick([0n, 1n, 0n, 1n, 2n, -1n]), kind);
  }
  if (target.tags.has('round')) return weighted([2, numberValues(source)], [1, ties(source, target)]);
  return [source, target].some((slot) => isNumber(slot.type.kind) || hasNumberTag(slot) || hasCheck(slot))
    ? numberValues(source)
    : texts;
}

function byTags(source: Slot, target: Slot): fc.Arbitrary<unknown> {
  if (hasDate(source) || hasDate(target)) return dateValues(source);
  if (!hasEnum(source) && !hasEnum(target)) return byType(source, target);
  const holding = holdingOf(source, target);
  return enumValues(holding.enum, source, holding.form);
}

/** The values that are easily taken for null: zeros, blanks and the markers of both sides. */
function nearlyNull(source: Slot, target: Slot, markers: readonly unknown[]): fc.Arbitrary<unknown> {
  const literals = [source, target].flatMap(({ tags }) => tags.get('nullAs') ?? []);
  const values = [
    ...['0', ...literals].flatMap((text) => readLiteral(text, source.type.kind) ?? []),
    ...markers,
  ];
  if (values.length === 0) return nulls;
  return typeof values[0] === 'string' ? fc.oneof(pick(values), blanks) : pick(values);
}

function converts(value: unknown, source: Slot, target: Slot, options: ReferenceOptions): boolean {
  try {
    if (value != null && convertScalar(value, source, target, options) !== null) return true;
    return source.nullable && valueForNull(target, options) !== undefined;
  } catch (error) {
    if (error instanceof BadValue || error instanceof PairError) return false;
    throw error;
  }
}

/** Like `filter`, but it cannot loop for ever where few values pass, or none. */
function preferring<T>(values: fc.Arbitrary<T>, passes: (value: T) => boolean): fc.Arbitrary<T> {
  let spares: T[] | undefined;
  const spare = (at: number) => {
    spares ??= fc.sample(values, { seed: 1, numRuns: 12 }).filter(passes);
    if (spares.length === 0) spares = fc.sample(values, { seed: 2, numRuns: 150 }).filter(passes);
    return spares[at % spares.length];
  };
  return fc.tuple(values, fc.nat(11)).map(([value, at]) => (passes(value) ? value : (spare(at) ?? value)));
}

export interface ScalarValues {
  /** Usual and boundary values that convert. */
  readonly valid: fc.Arbitrary<unknown>;
  /** The same, with near misses, nulls and values of other types. */
  readonly risky: fc.Arbitrary<unknown>;
}

/** Values for a source. Its target says what untagged text holds, and which values are in range. */
export function scalarValues(source: Slot, opposite: Slot, options: ReferenceOptions): ScalarValues {
  const target = [opposite, source].find((slot) => fits(source, slot, options));
  const typical = target ? byTags(source, target) : byType(source, source);
  const all = weighted<unknown>(
    [10, typical],
    [1, nearlyNull(source, target ?? source, target ? markersOf(source, options) : [])],
    [1, nulls],
  );
  return {
    valid: target ? preferring(all, (value) => converts(value, source, target, options)) : typical,
    risky: weighted([12, all], [1, strangers]),
  };
}
