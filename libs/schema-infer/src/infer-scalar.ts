import type { DateOrder } from './date-patterns';
import { inferNumericDate, inferTextDate, isZeroDate } from './infer-dates';

export interface ScalarGuess {
  readonly type: string;
  readonly tag?: string;
  readonly note?: string;
  /** It holds zero dates, which only a nullable field reads. */
  readonly nullable?: boolean;
}

export interface ScalarContext {
  readonly name: string;
  readonly dateOrder?: DateOrder;
  /** Undefined where the file does not settle it. */
  readonly decimalMark?: '.' | ',';
}

// A leading zero or plus belongs to a code or a telephone number, and would be lost in a number.
const WHOLE = /^-?(?:0|[1-9]\d*)$/;
const FRACTION = /^-?(?:0|[1-9]\d*)?\.\d+$/;
const EXPONENT = /^-?(?:0|[1-9]\d*)(?:\.\d+e[-+]?|e[-+])\d{1,3}$/i;
// Groups with plain spaces and no fraction are more often a telephone number.
const GROUPED = /^-?[1-9]\d{0,2}(?:([,'\u2019\u00a0\u202f])\d{3}(?:\1\d{3})*(?:\.\d+)?|(?: \d{3})+\.\d+)$/;
const NULL_WORD = /^(?:null|nil|none|n\/?a|#n\/a|nan|\\N|-)$/i;

/** The type of numbers as JSON writes them. A fraction is a `decimal`, which keeps every digit. */
export function inferNumber(values: readonly string[], { name }: ScalarContext): ScalarGuess {
  if (values.some((value) => /e/i.test(value))) return { type: 'float64' };
  if (!values.every((value) => WHOLE.test(value))) return { type: 'decimal' };
  const fits = (bits: number) =>
    values.every((value) => BigInt.asIntN(bits, BigInt(value)) === BigInt(value));
  if (!fits(64)) return { type: 'decimal' };
  const date = inferNumericDate(name, values);
  return {
    type: fits(32) ? 'int32' : 'int64',
    ...date,
    nullable: date.tag !== undefined && values.includes('0'),
  };
}

/** Text that stays text, perhaps with a date tag. */
export function inferText(values: readonly string[], { name, dateOrder }: ScalarContext): ScalarGuess {
  const digitsOnly = values.every((value) => /^\d+$/.test(value));
  const date = digitsOnly ? inferNumericDate(name, values) : inferTextDate(values, dateOrder);
  const tag = digitsOnly ? date.tag?.replace(/(?<!^date)_(?=[MdHms])/g, '') : date.tag;
  const nullable = tag !== undefined && !tag.startsWith('date_HH') && values.some(isZeroDate);
  return {
    type: 'string',
    tag,
    note: date.tag && tag ? date.note?.replace(date.tag, tag) : date.note,
    nullable,
  };
}

/** The type of cells, which carry none of their own. */
export function inferCells(values: readonly string[], context: ScalarContext): ScalarGuess {
  const words = new Set(values.map((value) => value.toLowerCase()));
  const only = (...allowed: string[]) => [...words].every((word) => allowed.includes(word));
  // `NO` alone may be Norway.
  if (only('true', 'false') || (words.size === 2 && (only('yes', 'no') || only('y', 'n'))))
    return { type: 'boolean' };

  const numbers = values.map((value) => numberIn(value, context));
  if (numbers.every((number) => number !== undefined)) {
    const guess = inferNumber(numbers, context);
    const rounded = numbers.find((number) => /E\+\d\d$/.test(number));
    if (rounded)
      return {
        ...guess,
        note: `a spreadsheet may have rounded "${rounded}". If it is an id, export the column again as text.`,
      };
    // Whole numbers past int64 are identifiers.
    return guess.type === 'decimal' && numbers.every((number) => WHOLE.test(number))
      ? { type: 'string' }
      : guess;
  }
  const isNumberBy = (decimalMark: '.' | ',') => (value: string) =>
    numberIn(value, { ...context, decimalMark });
  if (!context.decimalMark && (values.every(isNumberBy('.')) || values.every(isNumberBy(',')))) {
    const example = JSON.stringify(values[numbers.indexOf(undefined)]);
    return {
      type: 'string',
      note: `the comma in ${example} is unclear, so it is left as text. Pass --decimal point or --decimal comma.`,
    };
  }
  const [other, more] = new Set(values.filter((_, i) => numbers[i] === undefined));
  if (more === undefined && words.size > 1 && NULL_WORD.test(other!)) {
    return {
      type: 'string',
      note: `it holds numbers and "${other}". If that means null, pass --null '${other}'.`,
    };
  }
  // Leading zeros need no remark: they are why the column is text.
  const misfits = values.filter((value, i) => numbers[i] === undefined && !/^\+?\d+$/.test(value));
  if (misfits[0] !== undefined && misfits.length * 2 < numbers.filter(Boolean).length + 1) {
    return {
      type: 'string',
      note: `it holds numbers and ${JSON.stringify(misfits[0].slice(0, 64))}, so it is left as text.`,
    };
  }
  return inferText(values, context);
}

function numberIn(cell: string, { decimalMark }: ScalarContext): string | undefined {
  const text = decimalMark === ',' ? cell.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ',')) : cell;
  if (GROUPED.test(text))
    return decimalMark || !text.includes(',') ? text.replace(/[^\d.-]/g, '') : undefined;
  return WHOLE.test(text) || FRACTION.test(text) || EXPONENT.test(text) ? text : undefined;
}
