import type { ScalarKind } from '@fieldcast/core';
import { type Code, joinCode, js, type TextReader } from '@fieldcast/core/backend';
import { inputHas, plus } from '../constant-bytes';
import type { Frame } from '../frame';

/**
 * One source field of the current row, held in local variables and never as an object:
 *
 * | kind | `start`..`end` | `value` |
 * | --- | --- | --- |
 * | string | the text, or its escaped spelling, as `flags` says | |
 * | decimal, int64 | the tidy digits | for an int64, its nearest float |
 * | float64 | the digits, if they are what `String` writes; else `end` is -1 | the number |
 * | int32, boolean, Date | | the value |
 */
export class Cell {
  readonly isNull: Code;
  readonly start: Code;
  readonly end: Code;
  readonly flags: Code;
  readonly value: Code;
  /** Whether the code looks at the text's bytes, which it can only do where they have no escapes. */
  inspected = false;

  constructor(
    name: (suffix: string) => Code,
    readonly kind: ScalarKind,
    /** Which CSV cells are null, beside the marker. */
    readonly nullWhen: 'never' | 'empty' | 'blank',
    /** A decimal whose mark is not a point cannot be used as it stands, so `value` holds it as a string. */
    readonly isRespelled: boolean,
  ) {
    this.isNull = name('isNull');
    this.start = name('start');
    this.end = name('end');
    this.flags = name('flags');
    this.value = name('value');
  }

  /** Whether the bytes from `start` to `end` are the value as text. */
  get isSpan(): boolean {
    return this.kind === 'string' || this.kind === 'int64' || (this.kind === 'decimal' && !this.isRespelled);
  }

  declare(frame: Frame): void {
    const initial = { boolean: js`false`, Date: js`null`, decimal: js`""` }[this.kind as string] ?? js`0`;
    const numbers = [this.start, this.end, this.flags].map((name) => js`${name} = 0`);
    frame.add(js`let ${this.isNull} = true, ${joinCode(numbers)}, ${this.value} = ${initial};`);
  }

  reader(): TextReader {
    const inspect = (code: Code) => ((this.inspected = true), code);
    const has = (word: string, offset: Code | number) => inspect(inputHas(word, plus(this.start, offset)));
    return {
      size: js`(${this.end} - ${this.start})`,
      unitAt: (offset) => inspect(js`input[${plus(this.start, offset)}]`),
      sizeOf: (word) => Buffer.byteLength(word),
      has,
      // Half a surrogate pair is encoded as U+FFFD, which it does not equal.
      is: (word) => (/\p{Surrogate}/u.test(word) ? js`false` : has(word, 0)),
    };
  }
}
