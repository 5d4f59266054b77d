import type { Mapper } from '@fieldcast/core';
import { elementOf } from '@fieldcast/core/internal';
import { type Exact, parseExact } from '@fieldcast/core/runtime';
import { familyOf, type FieldNode } from '../fields/field-tree';
import type { Cause } from '../result';
import { DateJudge } from './date-judge';
import { areSwappedTexts } from './dates';
import { formatSigned, isRounded, isWithin, subtract } from './decimals';

export interface Verdict {
  readonly cause: Cause;
  /** How far legacy is from ours. If that proves to recur, it replaces the cause. */
  readonly offset?: string;
  readonly reason?: string;
}

/** What passing through a 32-bit float does to a number. */
const FLOAT_NOISE = 2 ** -23;

const withoutSpaces = (text: string) => text.replace(/\s/g, '');
const areAlike = (one: string, other: string) =>
  one.toLowerCase() === other.toLowerCase() || one.toUpperCase() === other.toUpperCase();

/** Says why two values of one field differ. */
export class Recogniser {
  readonly #dates: DateJudge | undefined;
  readonly #tolerance: Exact | undefined;
  readonly #hasDecimalComma: boolean;
  readonly #rounds: boolean;

  constructor(
    mapper: Mapper,
    private readonly field: FieldNode,
  ) {
    const hasTag = (wanted: string) => field.described.tags.some(({ word }) => word === wanted);
    this.#dates = familyOf(field) === 'date' ? new DateJudge(mapper, field) : undefined;
    this.#tolerance = field.tolerance === undefined ? undefined : parseExact(field.tolerance);
    this.#hasDecimalComma = hasTag('decimalComma');
    this.#rounds = hasTag('round');
  }

  /** Undefined if they are within the field's tolerance. */
  judge(ours: string | null, legacy: string | null): Verdict | undefined {
    if (!legacy && ours !== null && this.#isDefault(ours)) return { cause: 'default-for-null' };
    if (ours === null || legacy === null)
      return { cause: ours || legacy ? 'null-on-one-side' : 'null-or-empty' };

    const one = this.#number(ours);
    const other = one && this.#number(legacy);
    if (one && other && this.#tolerance && isWithin(subtract(one, other), this.#tolerance)) return undefined;
    if (!other && areAlike(ours, legacy)) return { cause: 'letter-case' };
    if (!other && withoutSpaces(ours) === withoutSpaces(legacy)) return { cause: 'spaces' };

    const type = elementOf(this.field.type);
    if (type.kind === 'enum' && !type.enum.members.includes(legacy)) {
      return { cause: 'invalid-legacy-value', reason: `expected a member of ${type.enum.name}.` };
    }
    if (this.#dates) return this.#dates.judge(ours, legacy);
    if (one && other) return this.#judgeNumbers(one, other, Number(ours), Number(legacy));
    if (ours.normalize() === legacy.normalize()) {
      return {
        cause: 'other',
        reason: 'the texts look alike, but compose their accents differently in Unicode.',
      };
    }
    return { cause: areSwappedTexts(ours, legacy, false) ? 'day-month-swapped' : 'other' };
  }

  #isDefault(ours: string): boolean {
    const { defaultText, representation } = this.field.described.traits;
    if (defaultText === undefined) return false;
    const text = representation?.readDefault?.(defaultText) ?? defaultText;
    const [one, other] = [this.#number(ours), this.#number(text)];
    if (one && other) return subtract(one, other).units === 0n;
    return text === '' ? ['', '[]', '{}'].includes(ours) : areAlike(ours.trim(), text);
  }

  #number(text: string): Exact | undefined {
    return parseExact(this.#hasDecimalComma ? text.replaceAll('.', '').replace(',', '.') : text);
  }

  #judgeNumbers(ours: Exact, legacy: Exact, one: number, other: number): Verdict {
    const gap = subtract(legacy, ours);
    if (gap.units === 0n) return { cause: 'number-spelling' };
    const isFloat = elementOf(this.field.type).kind === 'float64';
    const isNoise = isFloat && gap.places > 4 && Math.abs(one - other) <= Math.abs(one) * FLOAT_NOISE;
    const isLastDigit = gap.units === 1n || gap.units === -1n;
    if (isNoise || isRounded(ours, legacy) || (isLastDigit && this.#rounds)) return { cause: 'rounding' };
    return { cause: isLastDigit && gap.places > 0 ? 'rounding' : 'other', offset: formatSigned(gap) };
  }
}
