import type { DateCell } from '@fieldcast/io/format';
import type { TimeUnit } from 'hyparquet';
import { type Annotated, type ColumnType, TEXT, type TypeFinder } from './column-types';

type Kind = Exclude<DateCell['kind'], 'date'>;

/** Microseconds as a number where that is exact, and otherwise nanoseconds. */
export type Ticks = number | bigint;

const SECOND = 1_000_000_000n;

export function ticksOf({ milliseconds, nanoseconds = 0 }: DateCell): Ticks {
  const microseconds = milliseconds * 1000 + nanoseconds / 1000;
  return nanoseconds % 1000 === 0 && Number.isSafeInteger(microseconds)
    ? microseconds
    : BigInt(milliseconds) * 1_000_000n + BigInt(nanoseconds);
}

const inNanoseconds = (ticks: Ticks) => (typeof ticks === 'bigint' ? ticks : BigInt(ticks) * 1000n);

/** Takes microseconds, which every reader knows, unless a value is finer. */
export class TimeFinder implements TypeFinder {
  #hasNanoseconds = false;
  #hasFarYears = false;

  constructor(private readonly kind: Kind) {}

  note(ticks: Ticks): void {
    if (typeof ticks === 'number') return;
    this.#hasNanoseconds ||= ticks % 1000n !== 0n;
    this.#hasFarYears ||= BigInt.asIntN(64, ticks) !== ticks;
  }

  choose(): ColumnType {
    if (!this.#hasNanoseconds) {
      const toPhysical = (ticks: Ticks) => (typeof ticks === 'number' ? ticks : ticks / 1000n);
      return { element: this.#element('MICROS'), toPhysical };
    }
    if (!this.#hasFarYears) return { element: this.#element('NANOS'), toPhysical: inNanoseconds };
    return {
      element: TEXT,
      toPhysical: (ticks: Ticks) => isoText(inNanoseconds(ticks)) + (this.kind === 'instant' ? 'Z' : ''),
      whyText: 'it has nanoseconds, and a TIMESTAMP holds those only from 1677 to 2262',
    };
  }

  #element(unit: TimeUnit): Annotated {
    const isAdjustedToUTC = this.kind === 'instant';
    return {
      type: 'INT64',
      // Older readers know only this annotation, and it means an instant.
      converted_type: isAdjustedToUTC && unit === 'MICROS' ? 'TIMESTAMP_MICROS' : undefined,
      logical_type: { type: this.kind === 'time' ? 'TIME' : 'TIMESTAMP', isAdjustedToUTC, unit },
    };
  }
}

function isoText(nanoseconds: bigint): string {
  const fraction = ((nanoseconds % SECOND) + SECOND) % SECOND;
  const second = new Date(Number((nanoseconds - fraction) / 1_000_000n));
  return `${second.toISOString().slice(0, 20)}${String(fraction).padStart(9, '0')}`;
}
