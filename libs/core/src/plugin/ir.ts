import type { Failure, Helper, ScanPiece, ValueType } from '../ir/nodes';
import type { ScalarKind } from '../schema/types';

/**
 * A value that will exist when a record is mapped. A `string`, `decimal` or enum field is `text`, an `int32`
 * an `integer`, an `int64` a `bigint`, a `float64` a `float` and a `Date` `opaque`.
 */
export interface Value {
  readonly type: ValueType;
}

/** A value, or a constant standing for itself. */
export type Operand = Value | string | number | bigint | boolean;

/** A field type, or `integer` for any safe integer. A `Date` converts to and from `integer` milliseconds. */
export type ConvertibleKind = ScalarKind | 'integer';

/**
 * Builds the conversion of one field. A rule describes its steps here once, at compile time, and every back
 * end runs them: generated code, the interpreter, generated modules and the byte path for files.
 *
 * Values are expressions, computed where they are used; `let` computes one once. `let`, `guard`, `scan`,
 * `attempt` and `convert` add a step that always runs, even if only one side of a `select` uses its result.
 */
export interface Ir {
  /** A constant; JSON data becomes an opaque argument for a helper. */
  constant(value: unknown): Value;
  let(name: string, value: Operand): Value;
  /** Fails the record unless the condition holds. */
  guard(condition: Operand, failure: Failure): void;
  /** Ends compilation of this field with a diagnostic. */
  refuse(message: string): never;
  /** Says what this conversion drops, such as `'the day is dropped'`. A reversed pair warns of it. */
  loses(what: string): void;

  /** The rule must keep integer results within ±2⁵³, by guarding the inputs. */
  add(...terms: Operand[]): Value;
  subtract(left: Operand, right: Operand): Value;
  multiply(left: Operand, right: Operand): Value;
  /** Divides integers, rounding down. The divisor must be positive. */
  divide(dividend: Operand, divisor: Operand): Value;
  /** What `divide` leaves over, which is never negative. */
  remainder(dividend: Operand, divisor: Operand): Value;
  divideFloat(dividend: Operand, divisor: Operand): Value;

  equal(left: Operand, right: Operand): Value;
  less(left: Operand, right: Operand): Value;
  atMost(left: Operand, right: Operand): Value;
  /** Both ends are included. */
  between(value: Operand, min: Operand, max: Operand): Value;
  and(...conditions: Operand[]): Value;
  or(...conditions: Operand[]): Value;
  not(condition: Operand): Value;
  select(condition: Operand, whenTrue: Operand, whenFalse: Operand): Value;

  /** The index must be within the table. */
  lookUp(table: readonly string[] | readonly number[], index: Operand): Value;
  /** The position of the word that the text equals exactly, or -1. */
  wordIndex(text: Operand, words: readonly string[]): Value;
  /** A non-negative integer as text, with leading zeros up to `width`. */
  padded(value: Operand, width: number): Value;
  concat(...texts: Operand[]): Value;
  /**
   * Cheaply true for text well within `length` code points, and never true for longer text. Back ends differ
   * in between, so use it only to skip a helper that would give the same result.
   */
  isSurelyWithin(text: Operand, length: number): Value;

  /** Removes white space at both ends, as JavaScript's `trim` does. */
  trim(text: Operand): Value;
  /** Removes U+0020 at the end, and no other white space. */
  trimEndSpaces(text: Operand): Value;
  /** The same in every locale, as is `lowerCase`. */
  upperCase(text: Operand): Value;
  lowerCase(text: Operand): Value;
  /** Counts code points, as all positions in text do. */
  lengthOf(text: Operand): Value;
  /** From `start` up to `end`. Both are held within the text. */
  slice(text: Operand, start: Operand, end: Operand): Value;
  /** The code point at a position, or -1 outside the text. */
  codePointAt(text: Operand, position: Operand): Value;
  /** Where `part` first starts, or -1. */
  indexOf(text: Operand, part: Operand): Value;
  lastIndexOf(text: Operand, part: Operand): Value;
  startsWith(text: Operand, part: Operand): Value;
  endsWith(text: Operand, part: Operand): Value;
  /** How many parts the separator makes. An empty separator makes one. */
  splitCount(text: Operand, separator: Operand): Value;
  /** One of those parts, from 0; empty if there is none there. */
  splitPart(text: Operand, separator: Operand, position: Operand): Value;
  /** The rule must bound the size of the result, here and in `replaceAll`. A count below 1 gives empty text. */
  repeat(text: Operand, count: Operand): Value;
  /** An empty `part` changes nothing. */
  replaceAll(text: Operand, part: Operand, replacement: Operand): Value;

  /** A `Date`. `nanoseconds` are those past the millisecond, from 0 to 999,999; only files and rules see them. */
  preciseDate(milliseconds: Operand, nanoseconds: Operand): Value;
  nanosecondsOf(date: Value): Value;

  /**
   * Reads the usual spelling of a text inline, into one integer per piece. Any other spelling goes to
   * `general`, a call that gives the same integers as a list, or undefined for a failure.
   */
  scan(
    text: Operand,
    pieces: readonly ScanPiece[],
    general?: { readonly call: Value; readonly failure: Failure },
  ): { readonly matched: Value; readonly outputs: readonly Value[] };

  /**
   * Calls a helper that always gives a value. In files a call costs about as much as a whole row, unless its
   * one varying argument and its result are integers: those results are remembered.
   */
  call(helper: Helper, ...args: Operand[]): Value;
  /**
   * Runs a call that gives undefined for a failure. With `usual`, the call is skipped whenever `usual.when`
   * holds, and the result is `usual.value`.
   */
  attempt(call: Value, failure: Failure, usual?: { readonly when: Operand; readonly value: Operand }): Value;
  /** Core's exact conversion. `failure` replaces its error. */
  convert(value: Operand, from: ConvertibleKind, to: ConvertibleKind, failure?: Failure): Value;
}
