// Turns a rough line into exact arithmetic: short constants, and the rounding that gives legacy's last digit.
import { countWhere, least, range } from '../counting';
import { numeral, operand } from '../syntax';
import type { Doubt } from '../task';
import { addendAt, type Line, type Targets } from './lines';
import { printRounded, type Rounding, ROUNDINGS, sizeOf, type Step, UNROUNDED } from './rounding';
import { costOf, printTerm, valueOf } from './terms';

/** `round((term + before) * times / over + inside) + outside` */
interface Constants {
  readonly before: number;
  readonly times: number;
  readonly over: number;
  readonly inside: number;
  readonly outside: number;
}

export interface Fit extends Constants {
  readonly line: Line;
  readonly step: Step;
  readonly rounding: Rounding;
  readonly formula: string;
  readonly cost: number;
  readonly hits: number;
  readonly doubts: readonly Doubt[];
}

type Point = readonly [x: number, y: number];

const [SEARCHED, SCREENED, MOST_CHOICES] = [200, 24, 12];
const digitsIn = (number: number) => Math.abs(number).toExponential().split('e')[0]!.replace('.', '').length;
const costOfNumber = (number: number, neutral: number, base: number) =>
  number === neutral ? 0 : base + 0.5 * digitsIn(number);
const costOfConstants = ({ before, times, over, inside, outside }: Constants) =>
  costOfNumber(times, 1, 0.4) +
  costOfNumber(over, 1, over > 1 ? 0.39 : 0.45) +
  costOfNumber(before, 0, 1.6) +
  costOfNumber(inside + outside, 0, 1.5);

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
  const finalist = least(choices.flatMap(rate(points, exact)), ({ score }) => score);
  if (!finalist || finalist.hits < points.length / 2) return undefined;

  const rated = rate(all, exact)(finalist);
  const isClose = finalist.step.units === 1 && rated.every(({ hits }) => hits < all.length);
  if (isClose)
    rated.push(
      ...rate(
        all,
        ROUNDINGS.filter(({ isFloat }) => isFloat),
      )(finalist),
    );
  const best = least(rated, ({ score }) => score)!;
  // Each constant can be made to fit one more value, so it needs one more to check it.
  const { before, times, over, inside, outside } = best.constants;
  if (distinct < 3 + Number(times !== over) + Number(before + inside + outside !== 0)) return undefined;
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
    doubts,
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

/** The shortest constants that keep nearly all the points within the slack. */
function constantsNear(
  slope: number,
  points: readonly Point[],
  slack: number,
  step: Step,
  dividesTerm: boolean,
): Constants[] {
  const [farX, farY] = least(points, ([x]) => -Math.abs(x))!;
  const shortened = (number: number, most = 9) => [
    ...new Set(range(1, most).map((digits) => Number(number.toPrecision(digits)))),
  ];
  const ratios = [slope, farY / farX].flatMap((each) => [
    ...shortened(each).map((times) => [times, 1] as const),
    ...shortened(1 / each).map((over) => [Math.sign(over), Math.abs(over)] as const),
    ...[3, 6, 7, 9, 12, 60, 360, 365].map((over) => [Math.round(each * over), over] as const),
  ]);
  const size = sizeOf(step);
  const tidy = (amount: number) => Number(amount.toFixed(step.places + 4));
  const some = points.slice(0, SCREENED);
  const isNear = (ratio: number, shift: number) =>
    countWhere(some, ([x, y]) => Math.abs(ratio * x + shift - y) <= slack + Math.abs(y) * 1e-11) >=
    some.length * 0.8;
  const found = new Map<string, Constants>();
  for (const [times, over] of [[1, 1] as const, ...ratios]) {
    const ratio = times / over;
    const rest = some.map(([x, y]) => y - ratio * x).sort((a, b) => a - b)[some.length >> 1]!;
    if (ratio === 0 || !Number.isFinite(ratio + rest) || !isNear(ratio, rest)) continue;
    const onStep = Math.round(rest / size) * size;
    const added = [0, onStep, onStep - size, onStep + size, Number(rest.toFixed(step.places))].map(tidy);
    const off = ((points[0]![1] % size) + size) % size;
    const offsets = [
      ...added.map((amount) => (dividesTerm || over !== 1 ? { outside: amount } : { inside: amount })),
      // The upper end of a band, such as 89 for 80 to 89.
      ...(step.units > 1 ? [0, -size, size].map((amount) => ({ outside: tidy(off + amount) })) : []),
      ...(ratio === 1 || dividesTerm || Math.abs(rest) < slack
        ? []
        : shortened(rest / ratio, 5).map((before) => ({ before }))),
    ];
    for (const given of offsets) {
      const constants = { before: 0, inside: 0, outside: 0, times, over, ...given };
      if (isNear(ratio, constants.before * ratio + constants.inside + constants.outside))
        found.set(Object.values(constants).join(), constants);
    }
  }
  // Those without a constant to add are fewer, and a factor may have many digits.
  const cheapest = [...found.values()].sort((a, b) => costOfConstants(a) - costOfConstants(b));
  const isBare = ({ before, inside, outside }: Constants) => before === 0 && inside === 0 && outside === 0;
  return [
    ...cheapest.filter(isBare).slice(0, MOST_CHOICES),
    ...cheapest.filter((each) => !isBare(each)).slice(0, MOST_CHOICES),
  ];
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
