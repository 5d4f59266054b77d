import { present } from '../counting';
import type { DateFeature, Doubt, Evaluate } from '../task';

const TWO_DIGIT_YEAR = /'[^']*(?<!y)yy(?!y)[^']*'\)$/;
const MONTHS_IN_CENTURY = 1200;

/** Each system has its own year at which a two-digit year turns to the next century, and few records show it. */
export function centuryDoubts(formula: string, dates: readonly DateFeature[], evaluate: Evaluate): Doubt[] {
  return dates.flatMap(({ formula: date, values }) => {
    if (!TWO_DIGIT_YEAR.test(date) || !formula.includes(date)) return [];
    const years = [...new Set(present(values).map((time) => new Date(time).getUTCFullYear()))];
    const [first, last] = [Math.min(...years), Math.max(...years)];
    const earlier = formula.replaceAll(date, () => `addMonths(${date}, -${MONTHS_IN_CENTURY})`);
    const matters = evaluate(`(${formula}) != (${earlier})`, 'boolean')?.includes('true');
    const note = `two-digit years were seen from ${first} to ${last}, and the century of others is a guess`;
    return matters && last - first < 99 ? { chosen: date, note } : [];
  });
}
