import { least } from '../counting';
import type { Piece } from './pieces';

export type Part = Piece | string;

/** Beyond these, a join is no longer a simple explanation, and looking for one takes long. */
const [MOST_STATES, MOST_PIECES, MOST_COST] = [500, 400, 25];
/** Counting a little for each character that is left makes the search try long pieces first. */
const COST_OF_CHARACTER = 0.02;
export const COST_OF_JOIN = 0.3;

/** Digits and letters that are the same in a few records more likely come from a field than punctuation does. */
const costOfConstant = (text: string) =>
  0.3 +
  [...text].reduce(
    (sum, character, at) =>
      sum + (/\d/.test(character) ? 0.8 : /\p{L}/u.test(character) ? 0.5 : 0.1) / (1 + at / 2),
    0,
  );
export const costOf = (part: Part) =>
  COST_OF_JOIN + (typeof part === 'string' ? costOfConstant(part) : part.cost);

/** Dijkstra's search. A state is how much of each wanted text has been written. */
export function cheapestJoin(all: readonly Piece[], wanted: readonly string[]): Part[] | undefined {
  interface State {
    readonly done: readonly number[];
    readonly cost: number;
    readonly parts: Part[];
  }
  const pieces = all.toSorted((a, b) => a.cost - b.cost).slice(0, MOST_PIECES);
  const open = new Map<string, State>([['', { done: wanted.map(() => 0), cost: 0, parts: [] }]]);
  const closed = new Set<string>();
  while (open.size > 0 && closed.size < MOST_STATES) {
    const [key, { done, cost, parts }] = least(
      open,
      ([, state]) =>
        state.cost - (COST_OF_CHARACTER * state.done.reduce((sum, count) => sum + count)) / wanted.length,
    )!;
    if (done.every((count, at) => count === wanted[at]!.length)) return parts;
    open.delete(key);
    closed.add(key);
    const step = (part: Part, lengthAt: (at: number) => number) => {
      if (cost + costOf(part) > MOST_COST) return;
      const next = {
        done: done.map((count, at) => count + lengthAt(at)),
        cost: cost + costOf(part),
        parts: [...parts, part],
      };
      const name = next.done.join();
      if (!closed.has(name) && next.cost < (open.get(name)?.cost ?? Infinity)) open.set(name, next);
    };
    for (const piece of pieces)
      if (piece.values.every((value, at) => wanted[at]!.startsWith(value, done[at])))
        step(piece, (at) => piece.values[at]!.length);
    let constant = '';
    for (const character of wanted[0]!.slice(done[0])) {
      const longer = (constant += character);
      if (!wanted.every((text, at) => text.startsWith(longer, done[at]))) break;
      step(longer, () => longer.length);
    }
  }
  return undefined;
}
