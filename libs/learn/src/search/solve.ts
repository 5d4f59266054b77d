// The search for one formula: simple ones first, and then choices between them.
import { choice, firstChoice, withRivals } from './choices';
import { countWhere, least, tally } from './counting';
import { proposeDates, proposeSameDate } from './dates/propose';
import { proposeNumbers, proposeNumbersInText } from './numbers/propose';
import { literal } from './syntax';
import {
  type Evaluate,
  type Feature,
  type Proposal,
  retellingsOf,
  scoreOf,
  type Solution,
  type Task,
} from './task';
import { proposeText } from './text/propose';

/** Runs a formula with the real mapper, and tells in which rows it gives the goal's value. */
export type Judge = (formula: string) => ((row: number) => boolean) | undefined;

const [MOST_CHOICES, FEWEST_IN_BRANCH] = [7, 3];
/** From so many rows on, nothing fits by chance. */
const LARGE = 100;
const FEW_VALUES = 12;
const NUMBER_AS_TEXT = /^text\(decimal\((\w+\([^()]*\)|[^()]*)\)\)$/;
/** A formula that costs no more than this is not worth a longer search. */
const CHEAP = [2, 2, 4.5, 7, 9];

/** The last stage before text is cut and joined. */
const BEFORE_TEXT = 2;

/** Digits that go through a number lose their leading zeros, so a way to keep them as text is looked for too. */
const respellsDigits = ({ formula }: Proposal) => formula.includes('decimal(digits(');

export class Solver {
  constructor(
    private readonly judge: Judge,
    private readonly evaluate: Evaluate,
  ) {}

  /** Formulas without a choice, the best first. Each explains some of the rows. */
  simple(task: Task, depth = 0): Solution[] {
    const found = new Map<string, Solution>();
    const { kind } = task.goal;
    const textual = (proposals: Iterable<Proposal>) =>
      kind === 'text'
        ? proposals
        : kind !== 'number'
          ? []
          : [...proposals].map((each) => ({
              ...each,
              formula: `decimal(${each.formula.replace(NUMBER_AS_TEXT, '$1')})`,
              cost: each.cost + 0.5,
            }));
    const isNumeric = kind === 'text' || kind === 'number';
    const isLarge = task.rows.length >= LARGE;
    // What is then left over is for a choice to explain.
    const isMostlyExplained = (share = 0.25, by = [...found.values()]) =>
      isLarge &&
      by.some(({ constant, misses }) => constant === undefined && misses <= task.rows.length * share);
    const standing = (stage: number) =>
      [...found.values()].filter(
        (each) => !(kind === 'text' && stage <= BEFORE_TEXT && respellsDigits(each)),
      );
    const stages = [
      () => [...constants(task), ...copies(task), ...(depth === 0 ? proposeSameDate(task) : [])],
      () => proposeDates(task),
      () => (isNumeric && !isMostlyExplained(0.05) ? proposeNumbers(task, 'simple') : []),
      () =>
        isNumeric && !isMostlyExplained(kind === 'text' ? 0.05 : 0.25, standing(BEFORE_TEXT))
          ? textual(proposeText(task, isLarge ? 1 : 2))
          : [],
      () => (isNumeric && !isMostlyExplained() ? proposeNumbers(task, 'deep') : []),
      () =>
        kind === 'text' && !isMostlyExplained()
          ? proposeNumbersInText(task, (slot) => this.#solveSlot(slot))
          : [],
      () =>
        isNumeric && isLarge && depth < 2 && !isMostlyExplained(0.05) ? textual(proposeText(task, 2)) : [],
    ];
    for (const [stage, propose] of stages.entries()) {
      for (const proposal of propose()) {
        const solution =
          (found.get(proposal.formula)?.cost ?? Infinity) <= proposal.cost
            ? undefined
            : this.rate(proposal, task);
        if (solution && solution.misses < task.rows.length) found.set(proposal.formula, solution);
      }
      const best = least(standing(stage), scoreOf);
      if (best?.misses === 0 && (isLarge || best.cost <= (CHEAP[stage] ?? Infinity))) break;
    }
    return [...found.values()].sort((a, b) => scoreOf(a) - scoreOf(b));
  }

  /** The best formula, with choices if it needs them. `found` is what `simple` gave. */
  best(task: Task, found = this.simple(task), depth = 0): Solution | undefined {
    const [best] = found;
    if (!best || best.misses === 0 || depth >= (task.rows.length < 20 ? MOST_CHOICES / 2 : MOST_CHOICES))
      return best && withRivals(best, found);
    const split = firstChoice(task, found);
    if (!split) return best;
    const { condition, chosen } = split;
    const where = (side: boolean) => ({
      ...task,
      rows: task.rows.filter((row) => condition.holds(row) === side),
    });
    const [own, rest] = [where(true), where(false)];
    // A record or two can be picked out by something, whatever is odd about them.
    const fewest = condition.isForNull ? 1 : FEWEST_IN_BRANCH - Number(task.rows.length < LARGE);
    if (Math.min(rest.rows.length, own.rows.length) < fewest) return best;
    const other = this.best(rest, this.#withKnown(rest, found, depth + 1), depth + 1);
    if (!other || rest.rows.length - other.misses < fewest) return best;
    // What was found on all rows may be bettered on those that it is for.
    const refined =
      condition.strays === 0 || depth >= 2
        ? chosen
        : (this.best(own, this.#withKnown(own, found, depth + 1), MOST_CHOICES - 1) ?? chosen);
    const whole = this.rate(choice(condition, refined, other), task);
    return whole && scoreOf(whole) < scoreOf(best) ? whole : best;
  }

  rate(proposal: Proposal, { rows, goal }: Task): Solution | undefined {
    const { constant } = proposal;
    const isRight =
      constant === undefined ? this.judge(proposal.formula) : (row: number) => goal.values[row] === constant;
    return isRight && { ...proposal, isRight, misses: countWhere(rows, (row) => !isRight(row)) };
  }

  #withKnown(task: Task, known: readonly Solution[], depth: number): Solution[] {
    const again = known
      .map((each) => ({ ...each, misses: countWhere(task.rows, (row) => !each.isRight(row)) }))
      .filter(({ misses }) => misses < task.rows.length);
    return [...this.simple(task, depth), ...again].sort((a, b) => scoreOf(a) - scoreOf(b));
  }

  #solveSlot(slot: Task): Solution | undefined {
    const judge: Judge = (formula) => {
      const values = this.evaluate(formula, 'text');
      return values && ((row) => values[row] === slot.goal.values[row]);
    };
    const solver = new Solver(judge, this.evaluate);
    const proposals = [...constants(slot), ...proposeNumbers(slot, 'simple')];
    const best = least(
      proposals.flatMap((proposal) => solver.rate(proposal, slot) ?? []),
      scoreOf,
    );
    return best && best.misses <= slot.rows.length / 20 ? best : undefined;
  }
}

function constants({ goal, rows }: Task): Proposal[] {
  const counts = tally(rows.map((row) => goal.values[row]));
  const likely = counts.length <= FEW_VALUES ? counts : counts.slice(0, 3).filter(([, count]) => count > 1);
  return likely.flatMap(([value]) =>
    value === undefined
      ? []
      : { formula: literal(value, goal.kind), cost: value === null ? 0.5 : 1.3, constant: value },
  );
}

function copies({ features, goal, rows }: Task): Proposal[] {
  const seen = rows.filter((row) => goal.values[row] !== null).slice(0, 100);
  const isCopied =
    <Value>(read: (text: string) => Value) =>
    ({ values }: Feature<Value>) =>
      countWhere(seen, (row) => values[row] != null && values[row] === read(goal.values[row] ?? '')) >
      seen.length / 10;
  const copied = {
    text: () => features.texts.filter(isCopied(String)),
    number: () => features.numbers.filter(isCopied(Number)),
    boolean: () => features.booleans.filter(isCopied(String)),
    date: () => [],
  }[goal.kind]();
  return copied.map((feature) => ({
    formula: feature.formula,
    cost: feature.cost,
    retellings: retellingsOf(feature, ''),
  }));
}
