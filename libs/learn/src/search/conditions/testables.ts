// The simple tests that a condition is made of.
import { present, tally } from '../counting';
import { derivedNumbers, OF_TWO, printTerm, termsOf, valueOf } from '../numbers/terms';
import { literal, numeral, operand, quoted } from '../syntax';
import type { Cell, Feature, Features } from '../task';

/** Something to compare with a threshold. */
export interface Scale {
  readonly formula: string;
  /** How unlikely a test of it is, which the evidence must outweigh. */
  readonly bits: number;
  readonly values: readonly (number | null | undefined)[];
  readonly isDate?: boolean;
  print(value: number): string;
}

/** Something to test for a value, or for one of several. */
export interface Category {
  readonly formula: string;
  readonly bits: number;
  readonly values: readonly Cell[];
  /** Whether it is true or false itself. */
  readonly isTest?: boolean;
  /** Whether it can have no values but those of any sample. */
  readonly isComplete?: boolean;
  /** Whether only its being null is of interest. */
  readonly isDate?: boolean;
  print(value: string): string;
}

export interface Testables {
  readonly scales: readonly Scale[];
  readonly categories: readonly Category[];
}

const [SEEN, MOST_PAIRED, MOST_WORDS, MOST_DISTINCT] = [300, 12, 12, 40];
const known = new WeakMap<Features, Testables>();

export function testablesOf(features: Features): Testables {
  if (!known.has(features))
    known.set(features, { scales: scalesOf(features), categories: categoriesOf(features) });
  return known.get(features)!;
}

function scaleOf({ formula, values }: Pick<Feature<number>, 'formula' | 'values'>, bits: number): Scale {
  return { formula, bits, values, print: numeral };
}

const cheapest = <Value>(features: readonly Feature<Value>[]) =>
  features.filter(({ cost }) => cost < 2).slice(0, MOST_PAIRED);

function scalesOf(features: Features): Scale[] {
  const printDate = (time: number) => literal(new Date(time).toISOString().replace(/(\.000)?Z/, ''), 'date');
  const combined = [...termsOf(OF_TWO.slice(0, 3), 2, cheapest(features.numbers))].map((term) => {
    const values = term.parts[0]!.values.map((_, row) => {
      const lacking = term.parts.find((part) => part.values[row] == null);
      return lacking ? lacking.values[row] : Math.round(valueOf(term, row) * 1e8) / 1e8;
    });
    return scaleOf({ formula: printTerm(term).top, values }, 7);
  });
  const sizes = features.numbers
    .filter(({ values }) => values.some((value) => value != null && value < 0))
    .map(({ formula, values }) =>
      scaleOf({ formula: `abs(${formula})`, values: values.map((value) => value && Math.abs(value)) }, 4),
    );
  return [
    ...features.numbers.map((number) => scaleOf(number, number.cost)),
    ...features.dates
      .filter(({ isGuess }) => !isGuess)
      .map((date) => ({ ...scaleOf(date, 2), isDate: true, print: printDate })),
    ...derivedNumbers(features).map((number) => scaleOf(number, number.formula.startsWith('length') ? 3 : 5)),
    ...sizes,
    ...combined,
  ];
}

function categoriesOf({ texts, numbers, dates, booleans }: Features): Category[] {
  const typed = new Map([...numbers, ...booleans].map(({ formula }) => [`text(${formula})`, formula]));
  const isBoolean = (formula: string) => booleans.some((each) => each.formula === formula);
  const whole = texts.map(({ formula, values }): Category => {
    const own = typed.get(formula);
    if (own === undefined) return { formula, values, bits: 0, print: quoted };
    return {
      formula: own,
      values,
      bits: 0,
      isTest: isBoolean(own),
      print: (value) => literal(value, 'number'),
    };
  });
  const nulls = dates
    .filter(({ cost }) => cost < 1.5)
    .map(({ formula, values }) => ({
      formula,
      bits: 0,
      isDate: true,
      print: quoted,
      values: values.map((value) => (value == null ? value : '')),
    }));
  const plain = texts.filter(({ formula }) => !typed.has(formula));
  const parities = cheapest(numbers)
    .filter(({ values }) => values.every((value) => value == null || Number.isInteger(value)))
    .map(({ formula, values }) => ({
      formula: `${operand(formula, '+')} % 2`,
      bits: 5,
      isComplete: true,
      print: String,
      values: values.map((value) => (value == null ? value : String(value % 2))),
    }));
  return [...whole, ...nulls, ...plain.flatMap(partsOf), ...equalities(plain), ...parities];
}

function partsOf({ formula, values }: Feature<string>): Category[] {
  const seen = present(values.slice(0, SEEN));
  const distinct = new Set(seen).size;
  const derive = (text: string, bits: number, run: (value: string) => string | boolean): Category[] => {
    const count = new Set(seen.map(run)).size;
    const isTest = typeof run('') === 'boolean';
    const isCoarser = count > 1 && (isTest ? distinct > 2 : count < distinct && count <= MOST_DISTINCT);
    return isCoarser
      ? [
          {
            formula: text,
            bits,
            isTest,
            print: quoted,
            values: values.map((value) => (value == null ? value : String(run(value)))),
          },
        ]
      : [];
  };
  const frequent = (pattern: RegExp) =>
    tally(seen.flatMap((value) => [...new Set(value.match(pattern))]))
      .filter(([, count]) => count > 1 && count < seen.length)
      .slice(0, MOST_WORDS);
  const contains =
    (bits: number) =>
    ([part]: [string, number]) =>
      derive(`contains(${formula}, ${quoted(part)})`, bits, (value) => value.includes(part));
  const ends = ['@', '-', '.', '/', ' '].filter((mark) => seen.every((value) => value.includes(mark)));
  return [
    ...derive(`trim(${formula}) == ''`, 1, (value) => value.trim() === ''),
    ...derive(`upper(trim(${formula}))`, 1, (value) => value.trim().toUpperCase()),
    ...frequent(/[^\p{L}\p{N}]/gu).flatMap(contains(2)),
    ...(distinct > seen.length / 10 ? frequent(/\p{L}{2,}/gu) : []).flatMap(contains(4)),
    ...[1, 2, 3, 4].flatMap((count) =>
      derive(`left(${formula}, ${count})`, 2 + count / 2, (value) => value.slice(0, count)),
    ),
    ...[1, 2].flatMap((count) => derive(`right(${formula}, ${count})`, 4, (value) => value.slice(-count))),
    ...ends.flatMap((mark) => [
      ...derive(`before(${formula}, '${mark}')`, 2.4, (value) => value.split(mark)[0]!),
      ...derive(`split(${formula}, '${mark}', -1)`, 2.4, (value) => value.split(mark).at(-1)!),
    ]),
  ];
}

function equalities(texts: readonly Feature<string>[]): Category[] {
  return texts.flatMap((one, at) =>
    texts.slice(at + 1).flatMap((other) => {
      if (!one.values.some((value, row) => row < SEEN && value != null && value === other.values[row]))
        return [];
      const values = one.values.map((value, row) => String(value === other.values[row]));
      return { formula: `${one.formula} == ${other.formula}`, bits: 4, isTest: true, print: quoted, values };
    }),
  );
}
