import type { Message } from '@fieldcast/project';

export type Fields = Record<string, unknown>;

/** What is wrong with a record, without its place in the file. */
export interface Problem {
  /** The path of the field at fault, if it is one. */
  readonly field?: string;
  readonly value?: string;
  /** A word for the kind of fault, such as `unwritable`. */
  readonly code: string;
  /** What is wrong and what to do, as it follows a colon. */
  readonly reason: Message;
}

/** A value that does not fit its field's type. The record holds null in its place, at `holder[key]`. */
export interface Misfit extends Problem {
  readonly field: string;
  readonly value: string;
  readonly holder: object;
  readonly key: string | number;
}

export const NO_PROBLEM: Problem = { code: '', reason: '' };

/** Assigns a key of users' data, which may be `__proto__`. */
export function setOwn(holder: object, key: string | number, value: unknown): void {
  if (key !== '__proto__') (holder as Fields)[key] = value;
  else Object.defineProperty(holder, key, { value, enumerable: true, writable: true, configurable: true });
}

/** Thrown to stop one record. It is no Error, since a stack trace would cost more than the record does. */
export class BadRecord {
  constructor(readonly problem: Problem) {}
}

export function refuse(problem: Problem): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error
  throw new BadRecord(problem);
}
