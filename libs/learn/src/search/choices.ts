// Joins formulas that each explain some of the rows.
import { type Condition, costOfTest, findCondition } from './conditions/find-condition';
import { negate } from './conditions/test';
import { least, present } from './counting';
import { operand } from './syntax';
import { type Proposal, scoreOf, type Solution, type Task } from './task';

const MOST_PARTIAL = 4;

/** The formula whose rows are told most simply from the others. */
export function firstChoice(
  { features, rows }: Task,
  found: readonly Solution[],
): { condition: Condition; chosen: Solution } | undefined {
  const distinct = [
    ...new Map(
      found.toReversed().map((each) => [rows.map((row) => Number(each.isRight(row))).join(''), each]),
    ).values(),
  ].sort((a, b) => scoreOf(a) - scoreOf(b));
  const partial = [
    ...distinct.filter(({ constant }) => constant === undefined).slice(0, MOST_PARTIAL),
    ...distinct.filter(({ constant }) => constant !== undefined),
  ];
  const choicesBy = (reach: 'single' | 'joined', some: readonly Solution[]) =>
    present(
      some
        .map((chosen) => {
          const condition = findCondition(features, rows, chosen.isRight, reach);
          const hits = rows.length - chosen.misses;
          const taken = hits - (condition?.lost ?? 0);
          return (
            condition &&
            taken > 0 && {
              condition,
              chosen,
              taken,
              strayShare: condition.strays / taken,
              lostShare: condition.lost / hits,
            }
          );
        })
        .map((each) => each || undefined),
    );
  const rank = ({ condition, chosen, taken, strayShare, lostShare }: ReturnType<typeof choicesBy>[number]) =>
    40 * Math.min(strayShare, 1) +
    10 * lostShare +
    (condition.bits + chosen.cost) / 8 -
    (3 * taken) / rows.length;
  const singles = choicesBy('single', partial).sort((a, b) => rank(a) - rank(b));
  const isClean = singles[0] && singles[0].strayShare + singles[0].lostShare <= 0.01;
  const all = isClean
    ? singles
    : [
        ...singles,
        ...choicesBy(
          'joined',
          singles.slice(0, 3).map(({ chosen }) => chosen),
        ),
      ];
  return least(
    all.filter(({ strayShare }) => strayShare <= 0.1),
    rank,
  );
}

export function choice(condition: Condition, one: Proposal, other: Proposal): Proposal {
  // The exception is named first, and choices form one chain.
  const isTurned =
    other.constant !== undefined && (one.constant === undefined || condition.formula.includes('!'));
  const [test, first, second] = isTurned ? [negate(condition), other, one] : [condition, one, other];
  const [yes, no] = [first.formula, second.formula];
  const formula =
    `${yes} ${no}` === 'true false' ? test.formula
    : `${yes} ${no}` === 'false true' ? test.negation
    : test.formula === `${no} == null` ? `${no} ?? ${operand(yes, '&&')}`
    : test.formula === `${yes} != null` ? `${yes} ?? ${operand(no, '&&')}`
    : `${operand(test.formula, '?')} ? ${operand(yes, '?')} : ${no}`; // prettier-ignore
  return {
    formula,
    listsConstants: [one, other].every(
      ({ constant, listsConstants }) => constant !== undefined || listsConstants,
    ),
    cost: costOfTest(condition) + one.cost + other.cost,
    retellings: [...(one.retellings ?? []), ...(other.retellings ?? [])],
    doubts: [one, other, condition].flatMap(({ doubts = [] }) => doubts),
  };
}

/** Notes another formula that is as right and hardly longer, if it reads other fields or reads them otherwise. */
export function withRivals(best: Solution, found: readonly Solution[]): Solution {
  const readingOf = ({ retellings }: Solution) =>
    retellings?.[0] &&
    `${retellings[0].from} ${retellings[0].sourceTags.startsWith('date') ? retellings[0].sourceTags.split('_inZone')[0] : ''}`;
  const rival = found.find(
    (each) =>
      each.misses === best.misses &&
      each.cost <= best.cost + 0.3 &&
      readingOf(each) &&
      readingOf(each) !== readingOf(best),
  );
  if (!rival || best.constant !== undefined) return best;
  const doubt = { chosen: best.formula, rival: rival.formula, note: `${rival.formula} fits as well` };
  return {
    ...best,
    doubts: [...(best.doubts ?? []), doubt],
    retellings: [...(best.retellings ?? []), ...(rival.retellings ?? [])],
  };
}
