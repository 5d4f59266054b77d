// The pieces that can be cut from a text. Each does what the formula function of its name does.
import * as functions from '@fieldcast/formulas/runtime';
import { countWhere, range, tally } from '../counting';
import { quoted } from '../syntax';
import type { Cell, Feature } from '../task';

/** A formula that gives text, with its values in the few records that the search looks at. */
export interface Piece {
  readonly formula: string;
  readonly cost: number;
  readonly values: readonly string[];
  /** Its value in any record. */
  at(row: number): Cell;
  /** If tags can do all that was done to a source field: the field, and those tags. */
  readonly told?: { readonly source: Feature<string>['source']; readonly tags: readonly string[] };
  /** If it is a part of a date: that date, and the part's pattern. */
  readonly date?: { readonly feature: Feature<number>; readonly pattern: string };
  /** The same part of another date. */
  readonly ofDate?: (feature: Feature<number>) => Piece;
}

/** A function of a text. */
export interface Cut {
  print(text: string): string;
  readonly cost: number;
  run(text: string): string;
  readonly tag?: string;
}

const [MOST_SEPARATORS, MOST_ANCHORS, FROM_START, FROM_END] = [8, 4, 10, 4];

export function cutBy(
  name: string,
  settings: readonly (string | number)[],
  cost: number,
  run: Cut['run'],
  tag?: string,
): Cut {
  const print = (text: string) =>
    `${name}(${[text, ...settings.map((each) => (typeof each === 'string' ? quoted(each) : each))].join(', ')})`;
  return { print, cost, run, tag };
}

export function apply(cut: Cut, piece: Piece): Piece {
  const { told } = piece;
  return {
    formula: cut.print(piece.formula),
    cost: piece.cost + cut.cost,
    values: piece.values.map((value) => cut.run(value)),
    at(row) {
      const value = piece.at(row);
      return value == null ? value : cut.run(value);
    },
    told: told && cut.tag ? { ...told, tags: [...told.tags, cut.tag] } : undefined,
  };
}

export const TRIM = cutBy('trim', [], 0.3, functions.trim, 'trimSpaces');

export const CASES = [
  cutBy('upper', [], 0.4, functions.upper, 'toUpperCase'),
  cutBy('lower', [], 0.4, functions.lower, 'toLowerCase'),
  cutBy('properCase', [], 0.6, (text) => functions.properCase(text, ' ')),
  cutBy('properCase', [" -'"], 0.9, (text) => functions.properCase(text, " -'")),
  cutBy('properCase', [' -'], 1, (text) => functions.properCase(text, ' -')),
];

export const sliceOf = (start: number, end: number | undefined, cost: number): Cut => {
  const run = (text: string) =>
    /[\ud800-\udfff]/.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
  if (start === 0 && end !== undefined && end > 0) return cutBy('left', [end], cost, run, `truncate_${end}`);
  if (start < 0 && end === undefined) return cutBy('right', [-start], cost, run);
  return cutBy('slice', end === undefined ? [start] : [start, end], cost, run);
};

/** Positions among so many parts. The first and the last are the likeliest. */
function positionsAmong(counts: readonly number[]): [position: number, cost: number][] {
  const most = Math.max(...counts);
  return [
    ...range(0, Math.min(most, FROM_START) - 1).map((at): [number, number] => [at, Math.min(at, 3) * 0.08]),
    ...range(1, Math.min(most, FROM_END)).map((at): [number, number] => [-at, 0.05 + (at - 1) * 0.14]),
  ];
}

function around(part: string, cost: number): Cut[] {
  const before = (find: 'indexOf' | 'lastIndexOf') => (text: string) =>
    text.includes(part) ? text.slice(0, text[find](part)) : text;
  const after = (find: 'indexOf' | 'lastIndexOf') => (text: string) =>
    text.includes(part) ? text.slice(text[find](part) + part.length) : '';
  return [
    cutBy('before', [part], cost, before('indexOf')),
    cutBy('after', [part], cost + 0.04, after('indexOf')),
    cutBy('beforeLast', [part], cost + 0.1, before('lastIndexOf')),
    cutBy('afterLast', [part], cost + 0.06, after('lastIndexOf')),
  ];
}

/** What comes before the first digit or letter, and the rest. */
function aroundFirst(name: string, runAt: (text: string, position: number) => string): Cut[] {
  const start = (text: string) => `indexOf(${text}, ${name}(${text}, 0))`;
  const offsetIn = (text: string) => text.indexOf(runAt(text, 0));
  return [
    {
      print: (text) => `left(${text}, ${start(text)})`,
      cost: 1.6,
      run: (text) => text.slice(0, offsetIn(text)),
    },
    {
      print: (text) => `slice(${text}, ${start(text)})`,
      cost: 1.6,
      run: (text) => text.slice(offsetIn(text)),
    },
  ];
}

/** The ways to take a part of texts such as these. `marks` is the punctuation of what is sought. */
export function cutsFor(texts: readonly string[], marks: readonly string[]): Cut[] {
  const inEach = (pattern: RegExp) => tally(texts.flatMap((text) => [...new Set(text.match(pattern))]));
  const separators = [...inEach(/[^\p{L}\p{M}\p{N}]/gu), ...inEach(/ ?[^\p{L}\p{M}\p{N} ] /gu)]
    .slice(0, MOST_SEPARATORS)
    .map(([found]) => found);
  const anchors = inEach(/\p{L}+[^\p{L}\p{N}]{0,3}/gu)
    .filter(
      ([found, count]) => count >= Math.max(2, texts.length / 2) && texts.every((text) => text !== found),
    )
    .slice(0, MOST_ANCHORS);
  const cuts = anchors.flatMap(([anchor]) => around(anchor, 1.6));
  if (texts.some((text) => text.trim().includes('  '))) cuts.push(...around('  ', 1.1));
  for (const separator of separators) {
    const positions = positionsAmong(texts.map((text) => text.split(separator).length));
    // Spaces come in varying numbers, which words allow for.
    const cost = separator === ' ' ? 1.2 : 1;
    cuts.push(
      ...around(separator, cost),
      ...positions.map(([at, extra]) =>
        cutBy('split', [separator, at], cost + 0.02 + extra, (text) => text.split(separator).at(at) ?? ''),
      ),
      ...['', ...marks]
        .filter((mark) => mark !== separator)
        .map((mark) => cutBy('replace', [separator, mark], 1.5, (text) => text.replaceAll(separator, mark))),
    );
  }
  const runs = [
    ['word', /[^ ]+/g, 0.95, functions.wordAt],
    ['digits', /\d+/g, 1.15, functions.digitsAt],
    ['letters', /[\p{L}\p{M}]+/gu, 1.15, functions.lettersAt],
  ] as const;
  for (const [name, pattern, cost, run] of runs) {
    if (countWhere(texts, (text) => text.match(pattern)?.[0] === text) === texts.length) continue;
    if (name !== 'word') cuts.push(...aroundFirst(name, run));
    for (const [at, extra] of positionsAmong(texts.map((text) => text.match(pattern)?.length ?? 0)))
      cuts.push(cutBy(name, [at], cost + extra, (text) => run(text, at)));
  }
  return [
    TRIM,
    cutBy('singleSpaced', [], 0.8, functions.singleSpaced),
    cutBy('digits', [], 1.1, functions.allDigits),
    cutBy('letters', [], 1.3, functions.allLetters),
    cutBy('initials', [], 1.6, functions.initials),
    ...cuts,
  ];
}
