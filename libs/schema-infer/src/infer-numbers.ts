import { marksOf, parseScalar } from '@fieldcast/core/internal';
import { quote } from '@fieldcast/project';
import { type Context, type FieldContext, type Guess, plainText, withNote } from './guess';
import { withNumericDate } from './infer-dates';
import { copiesExactly, nearestMiss } from './trial';

// A leading zero or plus belongs to a code or a telephone number, and would be lost in a number.
const WHOLE = /^-?(?:0|[1-9]\d*)$/;
const FRACTION = /^-?(?:0|[1-9]\d*)?\.\d+$/;
const EXPONENT = /^-?(?:0|[1-9]\d*)(?:\.\d+e[-+]?|e[-+])\d{1,3}$/i;
// Groups with plain spaces and no fraction are more often a telephone number.
const GROUPED = /^-?[1-9]\d{0,2}(?:([,'\u2019\u00a0\u202f])\d{3}(?:\1\d{3})*(?:\.\d+)?|(?: \d{3})+\.\d+)$/;

const WITH_POINT = ['', 'withThousands', 'withThousands_space', 'withThousands_apostrophe'];
const WITH_COMMA = ['', '_noThousands', '_withThousands_space', '_withThousands_apostrophe'].map(
  (more) => `decimalComma${more}`,
);

/** The type that holds numbers as JSON writes them, if one does. A fraction is a `decimal`, which keeps every digit. */
export function inferNumber(values: readonly string[], context: FieldContext): Guess | undefined {
  // A float would drop the trailing zeros that BigDecimal writes beside `0E-8`.
  const hasScale = values.some((value) => /^0E-/.test(value));
  const types = values.some((value) => /e/i.test(value))
    ? hasScale
      ? (['decimal', 'float64'] as const)
      : (['float64', 'decimal'] as const)
    : values.every((value) => WHOLE.test(value))
      ? (['int32', 'int64', 'decimal'] as const)
      : (['decimal'] as const);
  const type = types.find((each) => values.every((value) => parseScalar(each, value) !== undefined));
  return type && withNumericDate({ type }, values, context);
}

/** A cell's number as JSON writes it, if a number field reads the cell. */
export function numberIn(cell: string, { decimalMark }: Context): string | undefined {
  const text = decimalMark === ',' ? cell.replace(/[.,]/g, (mark) => (mark === ',' ? '.' : ',')) : cell;
  if (GROUPED.test(text))
    return decimalMark || !text.includes(',') ? text.replace(/[^\d.-]/g, '') : undefined;
  return WHOLE.test(text) || FRACTION.test(text) || EXPONENT.test(text) ? text : undefined;
}

/** The type of cells that a number field reads; undefined if some cell is no such number. */
export function inferNumberCells(cells: readonly string[], context: FieldContext): Guess | undefined {
  const numbers = cells.map((cell) => numberIn(cell, context));
  if (!numbers.every((number) => number !== undefined)) return undefined;
  // A number field would write them back without their thousands separators.
  const grouped =
    numbers.some((number, at) => number.length !== cells[at]!.length) && inferMarkedNumber(cells, context);
  if (grouped && grouped.tags) return grouped;

  const guess = inferNumber(numbers, context);
  const rounded = numbers.find((number) => /E\+\d\d$/.test(number));
  if (rounded) {
    const note = `a spreadsheet may have rounded "${rounded}". If it is an id, export the column again as text.`;
    return withNote(guess ?? { type: 'string' }, note);
  }
  if (!guess) return plainText('no number type holds all its numbers exactly, so it is left as text.');
  // Whole numbers past int64 are identifiers.
  return guess.type === 'decimal' && numbers.every((number) => WHOLE.test(number))
    ? { type: 'string' }
    : guess;
}

/** Text with the tags that copy numbers such as `($1,234.50)`; undefined if it holds no such numbers. */
export function inferMarkedNumber(
  values: readonly string[],
  { mapper, decimalMark }: Context,
): Guess | undefined {
  const tags = new Set<string>();
  for (const value of values) {
    const marks = marksOf(value);
    if (!marks) return undefined;
    for (const { tag } of marks) tags.add(tag);
  }
  const isPhoneNumber = tags.size === 1 && values.every((value) => /^\+?[\d ]+$/.test(value));
  if (tags.size === 0 || isPhoneNumber) return undefined;

  const units = [...tags].filter((tag) => tag.startsWith('as'));
  const minus = [...tags].find((tag) => tag.startsWith('minus'));
  if (units[0]?.includes('<'))
    return plainText(`${quote(values[0]!)} has a currency sign. To read it, tag the field ${units[0]}.`);
  const guesses = (layouts: readonly string[]): Guess[] =>
    layouts
      .map((layout) => ({ type: 'string', tags: [units[0], layout, minus].filter(Boolean).join('_') }))
      .filter((guess) => guess.tags);
  const [point, comma] = [WITH_POINT, WITH_COMMA].map((layouts) =>
    guesses(layouts).find((guess) => copiesExactly(mapper, guess, values)),
  );
  if (!point && !comma) return nearestMiss(mapper, guesses([...WITH_POINT, ...WITH_COMMA]), values);

  const marked = values.find((value) => /\d[.,]\d/.test(value));
  const isUnclear = point && comma && marked !== undefined;
  if (isUnclear && !decimalMark) return unclearMark(marked);
  const guess = (isUnclear && decimalMark === ',' ? comma : (point ?? comma))!;
  const notes = [
    // `1,2` could as well be a list.
    guess === comma &&
      decimalMark !== ',' &&
      `the comma in values such as ${quote(marked!)} is taken for a decimal mark.`,
    /[$¥]/.test(values[0]!) &&
      `several currencies have the sign in ${quote(values[0]!)}. Check that ${units[0]} names the right one.`,
  ];
  return { ...guess, notes: notes.filter((note) => note !== false) };
}

export function unclearMark(example: string): Guess {
  return plainText(
    `the ${example.includes(',') ? 'comma' : 'point'} in ${quote(example)} is unclear, so it is left as text. Pass `,
    { option: 'decimal', value: 'point' },
    ' or ',
    { option: 'decimal', value: 'comma' },
    '.',
  );
}
