import { formatExact, parseExact } from '@fieldcast/core/runtime';
import type { NumberCell } from '../../cells';
import { SHEET_DIGITS } from '../grid';
import type { NumberFormat } from './number-formats';

const SHORTEST_SPELLING = /^(?!-0$)-?(?:0|[1-9]\d*)(?:\.\d*[1-9])?$/;
const LONG_INTEGER = /^-?[1-9]\d{15,}$/;
/** Nobody types this many digits, so the last of them were left by arithmetic. */
const COMPUTED_DIGITS = 12;
/** How many places below those shown a difference has to lie, to count as noise. */
const NOISE_PLACES = 6;

/** A number that text gets with fewer digits than the cell holds, or without its format. */
export type OnLoss = (cell: SheetNumber, shown: string) => void;

const significant = (digits: string): string => digits.replace(/e.*|\D/g, '').replace(/^0+|0+$/g, '');

/** A number cell. Its spellings are worked out only for the fields that ask. */
export class SheetNumber implements NumberCell {
  readonly kind = 'number';
  #text: string | undefined;

  constructor(
    private readonly stored: string,
    readonly format: NumberFormat,
    readonly line: number,
    readonly column: number,
    private readonly onLoss: OnLoss,
  ) {}

  /** To 15 digits, with at least the places of its format. A format never takes digits from it. */
  get text(): string {
    return (this.#text ??= this.#digits());
  }

  #digits(): string {
    const { stored } = this;
    const { places } = this.format;
    const isShort = stored.length < COMPUTED_DIGITS && SHORTEST_SPELLING.test(stored);
    const digits = isShort || LONG_INTEGER.test(stored) ? stored : withoutNoise(Number(stored), places);
    if (!places || digits.includes('e')) return digits;
    const point = digits.indexOf('.');
    return point < 0 ? `${digits}.${'0'.repeat(places)}` : digits.padEnd(point + 1 + places, '0');
  }

  get float(): number | undefined {
    return this.#isLongInteger() ? undefined : Number(this.stored) + 0;
  }

  get shown(): string {
    const { format, text } = this;
    if (format.kind === 'general' || this.#isLongInteger() || text.includes('e')) return text;
    const shown = format.show?.(Number(text));
    const isWhole =
      shown?.replace(/\D/g, '').includes(significant(text)) && (!text.startsWith('-') || /[-(]/.test(shown));
    if (!isWhole) this.onLoss(this, shown ?? text);
    return shown ?? text;
  }

  /** Libraries store ids with all their digits, which no float holds. */
  #isLongInteger(): boolean {
    return this.stored.length > SHEET_DIGITS && LONG_INTEGER.test(this.stored);
  }
}

/** A large number keeps its exponent, which tells an integer field that it has lost digits. */
function withoutNoise(value: number, places: number | undefined): string {
  const rounded = Number(value.toPrecision(SHEET_DIGITS));
  if (Math.abs(rounded) >= 10 ** SHEET_DIGITS) return rounded.toExponential();
  const text = plainNotation(rounded);
  if (places === undefined || significant(text).length < COMPUTED_DIGITS) return text;
  // Subtracting moves noise into the first 15 digits: 1234.56 - 1234 is 0.559999999999945.
  const shown = Number(rounded.toFixed(Math.min(places, SHEET_DIGITS)));
  return Math.abs(shown - rounded) < 10 ** -(places + NOISE_PLACES) ? plainNotation(shown) : text;
}

function plainNotation(value: number): string {
  const text = String(value);
  const exact = text.includes('e') && parseExact(text);
  return exact ? formatExact(exact) : text;
}
