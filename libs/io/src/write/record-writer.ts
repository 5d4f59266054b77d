import type { Fields, Problem } from '../read/record-reader';

export interface Formula {
  readonly field: string;
  readonly value: string;
}

export interface RecordWriter {
  /** The record's text. Throws {@link Refusal} if the format cannot hold it. */
  write(record: Fields): string;
  /** The first text written that a spreadsheet would run. The caller may clear it. */
  formula?: Formula | undefined;
}

/** Stops one record. It is no Error, since a stack trace would cost more than the record does. */
export class Refusal {
  constructor(readonly problem: Problem) {}
}

export function refuse(problem: Problem): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  throw new Refusal(problem);
}

/** Reads a field that may be absent, without finding what every object inherits, such as `constructor`. */
export const fieldGetter = (name: string): ((record: Fields) => unknown) =>
  name in {}
    ? (record) => (Object.hasOwn(record, name) ? record[name] : undefined)
    : (record) => record[name];
