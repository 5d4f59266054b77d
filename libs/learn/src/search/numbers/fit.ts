// Turns a rough line into exact arithmetic: short constants, and the rounding that gives legacy's last digit.
import { countWhere, least } from '../counting';
import { numeral, operand } from '../syntax';
import type { Doubt } from '../task';
import { type Constants, constantsNear, costOfConstants, type Point } from './constants';
import { describeRange, factorRange, shortestIn, unitIn } from './factors';
import { addendAt, type Line, type Targets } from './lines';
import { printRounded, type Rounding, ROUNDINGS, type Step, UNROUNDED } from './rounding';
import { costOf, printTerm, valueOf } from './terms';

export interface Fit extends Constants {
  readonly line: Line;
  readonly step: Step;
  readonly rounding: Rounding;
  readonly formula: string;
  readonly cost: number;
  readonly hits: number;
  readonly doubts: readonly Doubt[];
}

const SEARCHED = 200;

export function fitLine(
  line: Line,
  { rows, values, slack }: Targets,
  steps: readonly Step[],
): Fit | undefined {
  const all = rows
    .map((row, at): Point => [valueOf(line.term, row), values[at]! - addendAt(line.addend, row)])
    .filter(([x, y]) => Number.isFinite(x + y));
  const { slope, points } = straighten(line, all.slice(0, SEARCHED), slack);
  const distinct = new Set(points.map(([x]) => x)).size;
  if (distinct < 3 || !Number.isFinite(slope)) return undefined;

  const dividesTerm = line.term.shape.bottom !== undefined;
  const rate =
    (some: readonly Point[], roundings: readonly Rounding[]) =>
    (choice: { constants: Constants; step: Step }) =>
      roundings.map((rounding) => {
        const hits = hitsOf(some, choice.constants, choice.step, rounding);
        const cost =
          costOfConstants(choice.constants) +
          rounding.cost +
          (rounding === UNROUNDED || choice.step.units === 1 ? 0 : 0.3);
        return { ...choice, rounding, hits, cost, score: cost - 4 * hits };
      });
  const exact = ROUNDINGS.filter(({ isFloat }) => !isFloat);
  const choices = steps.flatMap((step) =>
    constantsNear(slope, points, slack, step, dividesTerm).map((constants) => ({ constants, step })),
  );
  const first = least(choices.flatMap(rate(points, exact)), ({ score }) => score);
  if (!first || first.hits < points.length / 2) return undefined;

  // A factor of many digits shows its last ones in few records.
  const range =
    first.step.units === 1 ? factorRange(all, first.constants, first.rounding, first.step) : undefined;
  const isOff = range && hitsOf(all, first.constants, first.step, first.rounding) < all.length;
  const finalist = isOff
    ? { ...first, constants: unitIn(range, first.constants) ?? shortestIn(range, first.constants) }
    : first;
  const rated = rate(all, exact)(finalist);
  const isClose = finalist.step.units === 1 && rated.every(({ hits }) => hits < all.length);
  // In floating point, `x * 0.02` and `x / 50` differ.
  const numbersOf = ({ times, over, before, inside, outside }: Constants) =>
    [times / over, before, inside + outside].join();
  const twins = choices.filter(
    ({ step, constants }) => step === finalist.step && numbersOf(constants) === numbersOf(finalist.constants),
  );
  if (isClose)
    rated.push(
      ...twins.slice(0, 3).flatMap(
        rate(
          all,
          ROUNDINGS.filter(({ isFloat }) => isFloat),
        ),
      ),
    );
  const best = least(rated, ({ score }) => score)!;
  // Each constant can be made to fit one more value, so it needs one more to check it.
  const { before, times, over, inside, outside } = best.constants;
  if (distinct < 3 + Number(times !== over) + Number(before + inside + outside !== 0)) return undefined;
  // Two results are told apart by a threshold. Some factor would do it too, on any few records.
  const isScaled = best.rounding !== UNROUNDED && !Number.isInteger(Math.log10(Math.abs(times / over)));
  if (isScaled && new Set(all.map(([, y]) => y)).size < 3) return undefined;
  const print = ({ constants, step, rounding }: typeof best) => printFit(line, constants, step, rounding);
  const formula = print(best);
  const rivals = rated.filter(
    ({ rounding, hits }) =>
      hits === best.hits && rounding !== best.rounding && rounding.isFloat === best.rounding.isFloat,
  );
  const doubts = (best.rounding === UNROUNDED ? [] : rivals.slice(0, 2)).map((rival) => {
    const reason = best.rounding.name.startsWith('half')
      ? 'no tie was seen that tells them apart'
      : 'no record tells them apart';
    return {
      chosen: formula,
      rival: print(rival),
      note: `${best.rounding.name} or ${rival.rounding.name}: ${reason}`,
    };
  });
  const cost = costOf(line.term) + best.cost + (line.addend ? line.addend.feature.cost + 1 : 0);
  return {
    ...best.constants,
    line,
    step: best.step,
    rounding: best.rounding,
    formula,
    cost,
    hits: best.hits,
    doubts: [...doubts, ...(range ? [{ chosen: formula, note: describeRange(range, best.constants) }] : [])],
  };
}

/** Least squares on the points near the line. Each round reaches further out along it. */
function straighten({ slope, offset }: Line, all: readonly Point[], slack: number) {
  let points: Point[] = [];
  for (const allowed of [4, 3, 1.5, 1.01]) {
    points = all.filter(
      ([x, y]) => Math.abs(slope * x + offset - y) <= slack * allowed + Math.abs(y) * 1e-11,
    );
    const mean = (of: (point: Point) => number) =>
      points.reduce((sum, point) => sum + of(point), 0) / points.length;
    const [meanX, meanY] = [mean(([x]) => x), mean(([, y]) => y)];
    slope = mean(([x, y]) => (x - meanX) * (y - meanY)) / mean(([x]) => (x - meanX) ** 2);
    offset = meanY - slope * meanX;
  }
  return { slope, points };
}

function hitsOf(
  points: readonly Point[],
  { before, times, over, inside, outside }: Constants,
  step: Step,
  rounding: Rounding,
): number {
  const scale = 10 ** step.places / step.units;
  return countWhere(points, ([x, y]) => {
    const number = ((x + before) * times) / over + inside;
    const wanted = (y - outside) * scale;
    return (
      Math.abs(rounding.run(number * scale, number, step.places) - wanted) <= 1e-9 + Math.abs(wanted) * 1e-13
    );
  });
}

export function printFit(
  { term, addend }: Line,
  constants: Constants,
  step: Step,
  rounding: Rounding,
): string {
  const { before, times, over, inside, outside } = constants;
  const plus = (formula: string, amount: number) =>
    amount === 0 ? formula : `${formula} ${amount < 0 ? '-' : '+'} ${numeral(Math.abs(amount))}`;
  const { top, bottom } = printTerm(term, rounding.isFloat ? (part) => `float(${part})` : undefined);
  const shifted = plus(top, before);
  const scaled =
    times === 1
      ? shifted
      : times === -1
        ? `-${operand(shifted, '+')}`
        : `${operand(shifted, '+')} * ${numeral(times)}`;
  const divisor = over === 1 ? bottom : bottom ? `${operand(bottom, '+')} * ${numeral(over)}` : numeral(over);
  // Floats are not associative, so they are computed in the order in which they were estimated.
  const inOrder =
    rounding.isFloat &&
    bottom &&
    `${operand(top, '+')} / ${operand(bottom, '*')}${times === 1 ? '' : ` * ${numeral(times)}`}`;
  const rounded = inOrder
    ? printRounded(rounding, step, inOrder, over === 1 ? undefined : numeral(over))
    : printRounded(rounding, step, plus(scaled, inside), divisor);
  const whole = plus(rounded, outside);
  return addend ? `${whole} ${addend.sign < 0 ? '-' : '+'} ${operand(addend.feature.formula, '+')}` : whole;
}
