import { LARGEST_OFFSET, SECOND, SECONDS_IN_DAY } from '../calendar/facts';
import { fixedOffsetOf, formatIn } from './zone-names';

// A zone's table of transitions, filled as it is needed. All times and offsets here are in seconds.

/** A span is 18 days of quarter hours. `zoneSpan` packs three numbers with these radixes. */
export const Span = {
  step: 900,
  steps: 1728,
  positions: 2048,
  changes: 4,
  irregular: 3,
  inUtc: LARGEST_OFFSET * 2048 * 4 + 1,
} as const;

interface Transition {
  readonly at: number;
  readonly before: number;
  readonly after: number;
}

/** No zone has gone back to an offset within six days, so equal offsets this far apart hide no transition. */
const STRETCH = 6 * SECONDS_IN_DAY;
/** Every zone kept its local mean time until after this, which is in 1833. */
const FIRST_STRETCH = -8300;
// Zones and dates come from data, so the tables are bounded.
const MOST_TABLES = 1024;
const MOST_ENTRIES = 1 << 18;

const tables = new Map<string, Table>();
let entries = 0;

class Table {
  readonly spans = [new Map<number, number>(), new Map<number, number>()] as const;
  private readonly starts = new Map<number, number>();
  private readonly changes = new Map<number, Transition[]>();

  constructor(private readonly ask: (time: number) => number) {}

  /**
   * The offset at `from`, and the transitions before `to`. On the wall clock a transition comes at the later of its
   * two times, so that a repeated hour takes the earlier instant and a skipped hour moves forward.
   */
  between(from: number, to: number, onWall: boolean): { offset: number; within: Transition[] } {
    const first = Math.floor((from - LARGEST_OFFSET) / STRETCH);
    const found = { offset: this.startOf(first), within: [] as Transition[] };
    for (let stretch = first; stretch * STRETCH < to + LARGEST_OFFSET; stretch++) {
      for (const { at: instant, before, after } of this.changesIn(stretch)) {
        const at = onWall ? instant + Math.max(before, after) : instant;
        if (at <= from) found.offset = after;
        else if (at < to) found.within.push({ at, before, after });
      }
    }
    return found;
  }

  private startOf(given: number): number {
    const stretch = Math.max(given, FIRST_STRETCH);
    return this.starts.get(stretch) ?? remember(this.starts, stretch, this.ask(stretch * STRETCH));
  }

  private changesIn(stretch: number): Transition[] {
    const [start, end] = [this.startOf(stretch), this.startOf(stretch + 1)];
    if (start === end) return [];
    const known = this.changes.get(stretch);
    if (known) return known;
    const found: Transition[] = [];
    for (let [at, before] = [stretch * STRETCH, start]; before !== end; before = found.at(-1)!.after) {
      at = this.firstChange(at, (stretch + 1) * STRETCH, before);
      found.push({ at, before, after: this.ask(at) });
    }
    return remember(this.changes, stretch, found);
  }

  /** Bisects by hours first, since nearly every transition is on the hour. */
  private firstChange(low: number, high: number, offset: number): number {
    const narrowTo = (time: number) => (this.ask(time) === offset ? (low = time) : (high = time));
    while (high - low > 3600) narrowTo(low + 3600 * Math.floor((high - low) / 7200 + 0.5));
    narrowTo(high - 1);
    while (high - low > 1) narrowTo(Math.floor((low + high) / 2));
    return high;
  }
}

/** How far a zone is ahead of UTC, at an instant or at a time on its own clocks. */
export function zoneOffset(time: number, zone: string, onWall: boolean): number {
  return tableOf(zone).between(time, time, onWall).offset;
}

/**
 * A whole span in one small integer: the offset at its start plus 18 hours, the quarter hour at which it changes,
 * and the change in hours plus 1. Any other kind of change makes the span irregular.
 */
export function zoneSpan(span: number, zone: string, onWall: boolean): number {
  const table = tableOf(zone);
  const spans = table.spans[onWall ? 1 : 0];
  return spans.get(span) ?? remember(spans, span, packSpan(table, span, onWall));
}

function packSpan(table: Table, span: number, onWall: boolean): number {
  const start = span * Span.steps * Span.step;
  const { offset, within } = table.between(start, start + Span.steps * Span.step, onWall);
  const { at = start, after = offset } = within[0] ?? {};
  const [position, change] = [(at - start) / Span.step, (after - offset) / 3600 + 1];
  if (within.length > 1 || !Number.isInteger(position) || ![0, 1, 2].includes(change)) return Span.irregular;
  return (((offset + LARGEST_OFFSET) * Span.positions + position) * Span.changes + change) | 0;
}

function tableOf(zone: string): Table {
  const known = tables.get(zone);
  if (known) return known;
  if (tables.size >= MOST_TABLES) tables.clear();
  const fixed = fixedOffsetOf(zone);
  const format = fixed === undefined ? formatIn(zone)! : undefined;
  const table = new Table((time) => fixed ?? offsetInText(format!.format(time * SECOND)));
  tables.set(zone, table);
  return table;
}

/** Some versions of Intl write a true minus sign. */
function offsetInText(text: string): number {
  return fixedOffsetOf(text.slice(text.indexOf('GMT')).replace('\u2212', '-'))!;
}

function remember<T>(known: Map<number, T>, key: number, value: T): T {
  if (++entries % MOST_ENTRIES === 0) tables.clear();
  known.set(key, value);
  return value;
}
