import { parseNumber } from '@fieldcast/formulas/runtime';
import { countWhere, present, range } from './counting';
import { dateReadings, readWallClock } from './dates/readings';
import { spellingsOf, tagsOfSpelling } from './numbers/spelling';
import type { Cell, DateFeature, Evaluate, Feature, Features, Kind } from './task';

/** A source field, or something of a list, as a formula sees it. */
export interface Column extends Feature<string> {
  readonly kind: Kind;
}

/** A text column is also read as numbers or dates if so many of its different values are. The others may be markers. */
const LEAST_SHARE = 0.6;
const SEEN = 200;
const MOST_NUMBERS_IN_TEXT = 4;

export function mergeFeatures(all: readonly Features[]): Features {
  return {
    texts: all.flatMap(({ texts }) => texts),
    numbers: all.flatMap(({ numbers }) => numbers),
    dates: all.flatMap(({ dates }) => dates),
    booleans: all.flatMap(({ booleans }) => booleans),
  };
}

/** Every way to read a column. */
export function featuresOf(column: Column, evaluate: Evaluate): Features {
  const { kind, formula, cost, values } = column;
  const none = { texts: [], numbers: [], dates: [], booleans: [] };
  if (present(values).length === 0) return none;
  if (kind === 'date') return { ...none, dates: [dateFeature(column)] };
  const text = kind === 'text' ? column : { ...column, formula: `text(${formula})`, cost: cost + 0.2 };
  if (kind === 'boolean') return { ...none, texts: [text], booleans: [column] };
  const numbers = kind === 'number' ? [numberFeature(column)] : numbersIn(column);
  return { ...none, texts: [text], numbers, dates: datesIn(column, evaluate) };
}

const mapPresent = <Value>(values: readonly Cell[], read: (text: string) => Value | undefined) =>
  values.map((value) => (value == null ? value : read(value)));

const numberFeature = (column: Feature<string>): Feature<number> => ({
  ...column,
  values: mapPresent(column.values, Number),
});

function dateFeature(column: Feature<string>): DateFeature {
  const values = mapPresent(column.values, readWallClock);
  const times = present(values);
  const has = {
    day: times.some((time) => time < 0 || time >= 86_400_000),
    time: times.some((time) => time % 86_400_000 !== 0),
  };
  return { ...column, values, has };
}

function isMostly(values: readonly Cell[], fits: (text: string, row: number) => unknown): boolean {
  const seen = new Map<string, number>();
  for (let row = 0; row < values.length && seen.size < SEEN; row++)
    if (values[row]?.trim()) seen.set(values[row]!, row);
  return (
    seen.size > 0 && countWhere([...seen], ([value, row]) => fits(value, row)) >= seen.size * LEAST_SHARE
  );
}

function numbersIn({ formula, cost, values, source }: Column): Feature<number>[] {
  const found: Feature<number>[] = [];
  const add = (
    text: string,
    extraCost: number,
    read: (value: string) => string | undefined,
    tags?: string[],
  ) => {
    if (!isMostly(values, read)) return false;
    const feature = { formula: text, cost: cost + extraCost, values: mapPresent(values, read) };
    return found.push(numberFeature({ ...feature, source: source && tags && { ...source, tags } }));
  };
  const plain = (value: string) => (/^\s*[-+]?(\d+\.?\d*|\.\d+)\s*$/.test(value) ? value : undefined);
  const seen = present(values.slice(0, SEEN));
  const pointed = countWhere(seen, (value) => parseNumber(value, '.'));
  const withComma = countWhere(seen, (value) => parseNumber(value, ','));
  if (countWhere(seen, plain) >= pointed && pointed >= withComma)
    add(`decimal(${formula})`, 0.2, plain, ['']);
  else {
    const tagsFor = (mark: string) =>
      spellingsOf(seen)
        .filter((each) => each.mark === mark)
        .map(tagsOfSpelling);
    if (pointed >= withComma)
      add(`parseNumber(${formula})`, 0.4, (value) => parseNumber(value, '.'), tagsFor('.'));
    if (withComma >= pointed)
      add(`parseNumber(${formula}, ',')`, 0.5, (value) => parseNumber(value, ','), tagsFor(','));
  }
  if (found.length > 0) return found;
  if (isMostly(values, (value) => value.endsWith('%')))
    add(`parseNumber(before(${formula}, '%'))`, 1, (value) => parseNumber(value.split('%')[0]!, '.'));
  for (const at of [0, -1]) {
    const read = (value: string) => parseNumber(value.trim().split(/ +/).at(at)!, '.');
    if (seen.some((value) => /[-.,]/.test(read(value) ?? '')))
      add(`parseNumber(word(${formula}, ${at}))`, 2, read);
  }
  for (const at of [...range(0, MOST_NUMBERS_IN_TEXT - 1), -1])
    add(`decimal(digits(${formula}, ${at}))`, 2.2, (value) => value.match(/\d+/g)?.at(at));
  return found;
}

function datesIn(column: Column, evaluate: Evaluate): DateFeature[] {
  const { formula, cost, source, kind } = column;
  return dateReadings(column.values, kind).flatMap(({ read, isGuess, lenientTags, tags: exact }, rank) => {
    const [text, tags] = [read(formula), lenientTags ?? exact];
    const values = evaluate(text, 'date');
    if (!values || !isMostly(column.values, (_, row) => values[row])) return [];
    const tagged = source && tags !== undefined ? { ...source, tags: [tags] } : undefined;
    return {
      ...dateFeature({ formula: text, cost: cost + 0.5 + rank / 20, values, source: tagged }),
      isGuess,
    };
  });
}
