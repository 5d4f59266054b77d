// Numbers that are computed from fields, and the way in which legacy writes them.
import { commonest, countWhere, present, range } from '../counting';
import { joined, joinTags, quoted } from '../syntax';
import { type Proposal, type Retelling, retellingsOf, type Task } from '../task';
import { type Fit, fitLine, printFit } from './fit';
import { type Addend, findLines, type Line, type Targets } from './lines';
import { sizeOf, type Step, UNROUNDED } from './rounding';
import { isPlain, spell, type Spelling, spellingsOf, tagsOfSpelling } from './spelling';
import { derivedNumbers, ITSELF, OF_ONE, OF_THREE, OF_TWO, termsOf } from './terms';

const SEEN = 400;
const STEPS = [1, 2, 2.5, 5]
  .flatMap((digit) => range(0, 10).map((exponent) => digit * 10 ** exponent))
  .filter(Number.isInteger)
  .sort((a, b) => b - a);
/** Beyond so many fields, the next kind of arithmetic would take too long. The cheapest are kept. */
const MOST_FEATURES = { pairs: 60, triples: 24, addends: 10 };
const MOST_PLACES = 12;
const [MOST_SLOTS, NEARLY_ALL] = [4, 0.97];

export function* proposeNumbers(task: Task, effort: 'simple' | 'deep'): Iterable<Proposal> {
  const { goal, rows } = task;
  for (const spelling of spellingsOf(present(rows.slice(0, SEEN).map((row) => goal.values[row])))) {
    const read = rows.map((row) => spelling.read(goal.values[row] ?? ''));
    const values = present(read);
    const steps = stepsOf(values, Math.min(spelling.mostPlaces, MOST_PLACES));
    const targets = {
      rows: rows.filter((_, at) => read[at] !== undefined),
      values,
      slack: sizeOf(steps[0]!) * 1.001,
    };
    const distinct = new Set(values).size;
    if (distinct < 2 || (effort === 'deep' && distinct < 6)) continue;
    // A few values that recur say too little to tell one sum or product from another.
    const isCoarse = distinct < 6 && values.length > 50;
    for (const lines of searches(task, targets, effort)) {
      let most = 0;
      for (const line of lines.filter(({ hits }) => hits >= lines[0]!.hits / 2)) {
        const fit = fitLine(line, targets, steps);
        if (fit) yield* spelled(fit, spelling, task);
        most = Math.max(most, fit?.hits ?? 0);
        if (values.length > 50 && most >= values.length * NEARLY_ALL) break;
      }
      if (isCoarse || most >= values.length * NEARLY_ALL) break;
    }
  }
}

function* searches({ features }: Task, targets: Targets, effort: 'simple' | 'deep'): Iterable<Line[]> {
  const cheapest = (count: number) =>
    features.numbers
      .toSorted((a, b) => a.cost - b.cost)
      .filter(({ cost }) => cost < 3 || features.numbers.length < count / 2)
      .slice(0, count);
  const alone = [undefined];
  const derived = derivedNumbers(features);
  if (effort === 'simple') {
    yield findLines(
      [...termsOf(OF_ONE, 1, features.numbers), ...termsOf([ITSELF], 1, derived)],
      alone,
      targets,
      40,
    );
    yield findLines(termsOf(OF_TWO, 2, cheapest(MOST_FEATURES.pairs)), alone, targets, 24);
    return;
  }
  const [some, few] = [cheapest(MOST_FEATURES.triples), cheapest(MOST_FEATURES.addends)];
  const addends = (from: typeof some) =>
    from.flatMap((feature): Addend[] => [
      { feature, sign: 1 },
      { feature, sign: -1 },
    ]);
  yield findLines(termsOf(OF_THREE, 3, some), alone, targets, some.length > MOST_FEATURES.addends ? 3 : 12);
  yield findLines(
    [...termsOf([ITSELF], 1, [...some, ...derived]), ...termsOf(OF_TWO, 2, some)],
    addends(some),
    targets,
    3,
  );
  yield findLines(
    derived.flatMap((part) => some.map((other) => ({ shape: OF_TWO[0]!, parts: [part, other] }))),
    alone,
    targets,
    3,
  );
  yield findLines(termsOf(OF_THREE, 3, few), addends(few), targets, 2);
}

/** The steps that the numbers may have been rounded to, from the largest. The last is their last digit. */
function stepsOf(values: readonly number[], places: number): Step[] {
  const units = values.slice(0, 100).map((value) => Math.round(value * 10 ** places));
  const divides = (step: number) => {
    const rests = units.map((each) => ((each % step) + step) % step);
    const rest = commonest(rests);
    const isWideEnough = new Set(units).size > 2 || rest === 0;
    return isWideEnough && countWhere(rests, (each) => each === rest) >= units.length * NEARLY_ALL;
  };
  const stepOf = (step: number, at = places): Step =>
    at > 0 && step % 10 === 0 ? stepOf(step / 10, at - 1) : { units: step, places: at };
  const largest = Math.max(...units.map(Math.abs));
  const dividing = STEPS.filter((step) => step <= largest && divides(step)).slice(0, 3);
  return [...new Set([...dividing, 1])].map((step) => stepOf(step));
}

function* spelled(fit: Fit, spelling: Spelling, { goal }: Task): Iterable<Proposal> {
  const { formula, cost, doubts, rounding, step, line } = fit;
  const { leastPlaces, mostPlaces, positive } = spelling;
  const retellings = retell(fit, spelling, goal.kind === 'text');
  const frame = (positive.prefix + positive.suffix).length * 0.2;
  const propose = (text: string, extra: number) => ({
    formula: text,
    cost: cost + frame + extra,
    doubts,
    retellings,
  });
  const asItIs = (number: string) =>
    goal.kind === 'text' ? spell(spelling, number, mostPlaces, (value) => `text(${value})`) : number;
  const isFixed = leastPlaces === mostPlaces;
  // Zeros that are cut off may hide places, so an unrounded number is given more.
  const places = rounding === UNROUNDED && !isFixed ? Math.max(mostPlaces, MOST_PLACES) : mostPlaces;
  const formatted = spell(spelling, formula, places);

  // With a fixed number of places, only what is rounded is sure to keep them.
  if (isPlain(spelling))
    yield propose(asItIs(formula), rounding === UNROUNDED && isFixed && mostPlaces > 0 ? 0.7 : 0);
  if (goal.kind === 'text') yield propose(formatted, 0.6);
  else yield propose(isFixed ? `round(${formula}, ${mostPlaces})` : `decimal(${formatted})`, 0.6);
  if (rounding === UNROUNDED && mostPlaces > MOST_PLACES)
    yield propose(asItIs(printFit(line, fit, step, { ...UNROUNDED, isFloat: true })), 1);
}

/** Tags can move the point of one field, and round it. */
function retell(
  { line, times, over, before, inside, outside, rounding, step }: Fit,
  spelling: Spelling,
  isText: boolean,
): Retelling[] {
  const shift = Math.log10(times / over);
  const isAlone = line.term.shape === ITSELF && !line.addend && before === 0 && inside === 0 && outside === 0;
  if (
    !isAlone ||
    !Number.isInteger(shift) ||
    rounding.isFloat ||
    (rounding !== UNROUNDED && step.units !== 1)
  )
    return [];
  const [feature] = line.term.parts;
  const { leastPlaces, mostPlaces } = spelling;
  const spellingTags = isText && tagsOfSpelling(spelling);
  const scale = shift > 0 && mostPlaces === 0 ? shift : mostPlaces;
  const hasScale = scale > 0 && (leastPlaces === mostPlaces || rounding !== UNROUNDED);
  const scaled = joinTags(
    (hasScale || (isText && rounding !== UNROUNDED)) && `scale_${scale}`,
    rounding.tag,
    spellingTags,
  );
  const told = retellingsOf(feature!, ...new Set([joinTags(rounding.tag, spellingTags), scaled]));
  return shift < 0
    ? told.map((each) => ({ ...each, sourceTags: joinTags(each.sourceTags, `scale_${-shift}`) }))
    : told;
}

/** Text with several numbers in it, such as `80-89`, each of which is computed. */
export function* proposeNumbersInText(
  task: Task,
  solve: (slot: Task) => Proposal | undefined,
): Iterable<Proposal> {
  const parts = task.goal.values.map((value) => value?.split(/((?:\d{1,3}(?:,\d{3})+(?!\d)|\d+)(?:\.\d+)?)/));
  const frameOf = (row: number) => JSON.stringify(parts[row]?.filter((_, at) => at % 2 === 0) ?? []);
  const frame = commonest(task.rows.map(frameOf))!;
  const rows = task.rows.filter((row) => frameOf(row) === frame);
  const texts = JSON.parse(frame) as string[];
  if (texts.length < 3 || texts.length > MOST_SLOTS + 1 || rows.length < task.rows.length * 0.9) return;
  const formula = texts[0] ? [quoted(texts[0])] : [];
  let cost = 0;
  for (const [slot, text] of texts.slice(1).entries()) {
    const values = parts.map((each) => each?.[2 * slot + 1]);
    const found = solve({ ...task, rows, goal: { kind: 'text', values, dates: () => [] } });
    if (!found) return;
    formula.push(found.formula, ...(text ? [quoted(text)] : []));
    cost += found.cost + 0.5;
  }
  yield { formula: joined(formula), cost };
}
