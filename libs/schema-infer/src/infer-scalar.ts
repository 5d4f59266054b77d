import { JsonText } from '@fieldcast/core';
import { quote } from '@fieldcast/project';
import { type FieldContext, type Guess, plainText, withNote, withTag } from './guess';
import { inferTextDate, withNumericDate } from './infer-dates';
import { inferMarkedNumber, inferNumberCells, numberIn } from './infer-numbers';
import { copiesExactly } from './trial';

const NULL_WORD = /^(?:null|nil|none|n\/?a|#n\/a|nan|\\N|-|\?|)$/i;
const BOOLEAN_WORDS = ['true false', 'yes no', 'y n', 't f', 'on off', 'ja nein', 'oui non'].map((pair) =>
  pair.split(' '),
);

const TEXT: Guess = { type: 'string' };

/** The type of a table's cells, which carry none of their own. */
export function inferCells(cells: readonly string[], context: FieldContext): Guess {
  return (
    withNullWord(cells, context, typeOfCells, true) ??
    typeOfCells(cells, context) ??
    mostlyNumbers(cells, context) ??
    TEXT
  );
}

/** JSON's strings, which stay text, perhaps with tags. */
export function inferTexts(texts: readonly string[], context: FieldContext): Guess {
  return withNullWord(texts, context, tagsOfText, false) ?? tagsOfText(texts, context) ?? TEXT;
}

function typeOfCells(cells: readonly string[], context: FieldContext): Guess | undefined {
  const isBoolean = cells.every((cell) => /^(?:true|false)$/i.test(cell));
  if (cells.every(isCompactJson)) return { type: 'json' };
  // Other spellings keep their words.
  if (isBoolean && cells.every((cell) => cell === cell.toLowerCase())) return { type: 'boolean' };
  return (
    inferNumberCells(cells, context) ??
    tagsOfText(cells, context) ??
    (isBoolean ? { type: 'boolean' } : undefined)
  );
}

/** A copy would take the spaces out of any other. */
function isCompactJson(cell: string): boolean {
  try {
    return /^[[{]/.test(cell) && new JsonText(cell).text === cell;
  } catch {
    return false;
  }
}

function tagsOfText(texts: readonly string[], context: FieldContext): Guess | undefined {
  if (texts.every((text) => /^\d+$/.test(text))) {
    const guess = withNumericDate(TEXT, texts, context);
    return guess === TEXT ? undefined : guess;
  }
  return inferTwoWords(texts, context) ?? inferTextDate(texts, context) ?? inferMarkedNumber(texts, context);
}

/** Both words must be there, since `NO` alone may be Norway. */
function inferTwoWords(texts: readonly string[], { mapper }: FieldContext): Guess | undefined {
  const spelling = (word: string) => texts.find((text) => text.toLowerCase() === word);
  const words =
    texts.length === 2 && BOOLEAN_WORDS.map((pair) => pair.map(spelling)).find((pair) => pair.every(Boolean));
  const guess = words && { type: 'string', tags: `asBoolean_${words.join('_')}` };
  return guess && copiesExactly(mapper, guess, texts) ? guess : undefined;
}

/** The guess for values that have a type but for one word, such as `NA`. */
function withNullWord(
  values: readonly string[],
  context: FieldContext,
  infer: typeof tagsOfText,
  isTable: boolean,
): Guess | undefined {
  const [word, other] = values.filter((value) => NULL_WORD.test(value));
  if (word === undefined || other !== undefined || values.length === 1) return undefined;
  // A field has one marker, so 0 cannot be another.
  const rest = infer(
    values.filter((value) => value !== word),
    { ...context, hasNull: true },
  );
  if (!rest || (rest.type === 'string' && !rest.tags)) return undefined;

  const advice = isTable
    ? [' If that means null, pass ', { option: 'null', value: word }, ' to get a closer type.']
    : [];
  const guess = {
    ...withTag(rest.type === 'string' ? rest : TEXT, `nullAs_${word || 'empty'}`),
    nullable: true,
  };
  // Beside real nulls, a copy would write the word for those too.
  if (context.hasNull || !/^\w*$/.test(word) || !copiesExactly(context.mapper, guess, values))
    return plainText(
      `it would be ${rest.tags ?? rest.type} but for ${quote(word)}, so it is left as text.`,
      ...advice,
    );
  return word === ''
    ? guess
    : withNote(guess, [
        `${quote(word)} is taken for null, in text that would else be ${rest.tags ?? rest.type}.`,
        ...advice,
      ]);
}

function mostlyNumbers(cells: readonly string[], context: FieldContext): Guess | undefined {
  const others = cells.filter((cell) => numberIn(cell, context) === undefined);
  // Leading zeros need no remark: they are why the column is text.
  const misfits = others.filter((cell) => !/^\+?\d+$/.test(cell));
  const areFew = misfits.length > 0 && misfits.length * 2 <= cells.length - others.length;
  return areFew ? plainText(`it holds numbers and ${quote(misfits[0]!)}, so it is left as text.`) : undefined;
}
