// Dates that are written anew: in another pattern, in another zone, or some time later.
import { tagOfZone } from '@fieldcast/rules-dates/internal';
import { commonest, countWhere, tally } from '../counting';
import { joinTags, quoted } from '../syntax';
import { type DateFeature, type Proposal, retellingsOf, type Task, type WrittenDates } from '../task';
import { instantAt, wallClockAt, zoneLists } from './zones';

const [MINUTE, DAY] = [60_000, 86_400_000];
const [PROBES, ZONE_PROBES, LEAST_SHARE] = [300, 12, 0.25];
const MOST_ZONES = 3;

/** A source date and legacy's, in wall-clock milliseconds. */
type Times = readonly (readonly [from: number, to: number])[];

export function* proposeDates(task: Task): Iterable<Proposal> {
  const { features, goal, rows } = task;
  if (features.dates.length === 0) return;
  for (const [rank, written] of goal.dates().entries()) {
    for (const date of features.dates) {
      const times = rows
        .slice(0, PROBES)
        .map((row) => [date.values[row], written.values[row]] as const)
        .filter((pair): pair is [number, number] => pair[0] != null && pair[1] != null);
      if (new Set(times.map(([, to]) => to)).size < 2) continue;
      for (const proposal of moves(date, written, times, task.timeZone))
        yield { ...proposal, cost: date.cost + 0.5 + rank / 20 + proposal.cost };
    }
  }
}

/** One date throughout, which the input has throughout too, is that of the night and no constant. */
export function* proposeSameDate({ features, goal, rows }: Task): Iterable<Proposal> {
  const onlyOf = <Value>(values: readonly Value[]) =>
    rows.every((row) => values[row] === values[rows[0]!]) ? values[rows[0]!] : undefined;
  const dayOf = (time: number | null | undefined) => (time == null ? NaN : Math.floor(time / DAY));
  if (features.dates.length === 0 || onlyOf(goal.values) == null) return;
  for (const [rank, written] of goal.dates().entries()) {
    for (const date of features.dates) {
      if (!date.has.day || onlyOf(date.values.map(dayOf)) !== dayOf(onlyOf(written.values))) continue;
      const retellings = written.tags === undefined ? [] : retellingsOf(date, written.tags);
      yield { formula: written.write(date.formula), cost: 1.1 + (date.cost + rank) / 100, retellings };
    }
  }
}

function* moves(date: DateFeature, written: WrittenDates, times: Times, home: string): Iterable<Proposal> {
  const shown = shownBy(
    times.map(([, to]) => to),
    date,
  );
  const hitsOf = (move: (time: number) => number, some = times) =>
    countWhere(some, ([from, to]) => shown(move(from)) === to);
  const isEnough = (hits: number) => hits >= Math.max(2, times.length * LEAST_SHARE);
  const unmoved = hitsOf((time) => time);
  const retellings = written.tags === undefined ? [] : retellingsOf(date, written.tags);
  if (isEnough(unmoved)) yield { formula: written.write(date.formula), cost: 0, retellings };
  if (unmoved === times.length) return;

  const gaps = times.map(([from, to]) => to - shown(from));
  const isNear = countWhere(gaps, (gap) => Math.abs(gap) <= DAY) >= times.length * 0.9;
  if (isNear) yield* zoneMoves(date, written, times, home, (move, some) => hitsOf(move, some), unmoved);
  for (const [gap, count] of tally(gaps).slice(0, 3)) {
    if (gap === 0 || gap % MINUTE !== 0 || !isEnough(count)) continue;
    const [add, amount] = gap % DAY === 0 ? ['addDays', gap / DAY] : ['addMinutes', gap / MINUTE];
    yield { formula: written.write(`${add}(${date.formula}, ${amount})`), cost: 2 };
  }
  const monthOf = (time: number) => new Date(time).getUTCFullYear() * 12 + new Date(time).getUTCMonth();
  const dayOf = (time: number) => new Date(time).getUTCDate();
  const months = commonest(times.map(([from, to]) => monthOf(to) - monthOf(from)))!;
  const sameMonths = times.filter(([from, to]) => monthOf(to) - monthOf(from) === months);
  if (sameMonths.length < times.length * 0.9) return;
  const moved = (count: number) => (count === 0 ? date.formula : `addMonths(${date.formula}, ${count})`);
  const first = (count: number) => `addDays(${moved(count)}, 1 - day(${moved(count)}))`;
  if (months !== 0) yield { formula: written.write(moved(months)), cost: 2.2 };
  if (sameMonths.every(([, to]) => dayOf(to) === 1)) yield { formula: written.write(first(months)), cost: 3 };
  if (sameMonths.every(([, to]) => dayOf(to + DAY) === 1))
    yield { formula: written.write(`addDays(${first(months + 1)}, -1)`), cost: 3.5 };
}

/** What is left of a time in the form that legacy's dates have. */
function shownBy(times: readonly number[], source: DateFeature): (time: number) => number {
  const unit = [DAY, 60 * MINUTE, MINUTE, 1000].find((each) => times.every((time) => time % each === 0)) ?? 1;
  const cut = (time: number) => Math.floor(time / unit) * unit;
  const isTimeAlone = times.every((time) => time >= 0 && time < DAY);
  return isTimeAlone || !source.has.day ? (time) => cut(((time % DAY) + DAY) % DAY) : cut;
}

function* zoneMoves(
  date: DateFeature,
  written: WrittenDates,
  times: Times,
  home: string,
  hitsOf: (move: (time: number) => number, some?: Times) => number,
  unmoved: number,
): Iterable<Proposal> {
  const ways = [
    { side: 'target', move: (zone: string) => (time: number) => wallClockAt(zone, instantAt(home, time)) },
    { side: 'source', move: (zone: string) => (time: number) => wallClockAt(home, instantAt(zone, time)) },
  ];
  const moved = times.filter((pair) => hitsOf((time) => time, [pair]) === 0).slice(0, ZONE_PROBES);
  for (const zones of zoneLists()) {
    const fitting = ways
      .flatMap(({ side, move }) => zones.map((zone) => ({ side, zone, move: move(zone) })))
      .filter(({ move }) => hitsOf(move, moved.slice(0, 3)) > 0 && hitsOf(move, moved) >= moved.length * 0.8)
      .map((way) => ({ ...way, hits: hitsOf(way.move) }))
      .filter(({ hits }) => hits > unmoved)
      .sort((a, b) => b.hits - a.hits);
    const best = fitting.filter(({ hits }) => hits >= fitting[0]!.hits - 1).slice(0, MOST_ZONES);
    const formulaOf = ({ side, zone }: (typeof best)[number]) =>
      side === 'target'
        ? written.write(date.formula, zone)
        : written.write(`atZone(${date.formula}, ${quoted(zone)})`);
    for (const way of best) {
      const [own, other] = [tagOfZone(way.zone), tagOfZone(home)];
      const [sourceZone, targetZone] = way.side === 'target' ? [other, own] : [own, other];
      // An instant needs no zone, and a wall-clock time is only moved if both sides have one.
      const retellings = (written.tags === undefined ? [] : retellingsOf(date, written.tags)).flatMap(
        (plain) =>
          [
            way.side === 'target' ? [undefined, targetZone] : [sourceZone, undefined],
            [sourceZone, targetZone],
          ].map(([from, to]) => ({
            ...plain,
            sourceTags: joinTags(plain.sourceTags, from),
            tags: joinTags(plain.tags, to),
          })),
      );
      const chosen = formulaOf(way);
      const doubts = best
        .filter((rival) => rival !== way)
        .map((rival) => ({
          chosen,
          rival: formulaOf(rival),
          note: `the ${rival.side}'s time could also be that of ${rival.zone}`,
        }));
      yield { formula: chosen, cost: 1.5 + best.indexOf(way) / 20, retellings, doubts };
    }
    if (fitting[0] && fitting[0].hits >= times.length * 0.98) return;
  }
}
