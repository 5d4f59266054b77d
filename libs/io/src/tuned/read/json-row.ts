import { type Code, js } from '@fieldcast/core/internal';
import type { Cell } from '../cell';
import { inputHas } from '../constant-bytes';
import type { Frame } from '../frame';
import { BACKSLASH, CR, LF, POINT, QUOTE } from '../runtime/bytes';
import { ESCAPED, jsonText, readJsonString } from '../runtime/read-text';
import { skipJsonValue } from '../runtime/read-values';
import { printReadNumber } from './read-number';
import type { RowContext } from './row-context';

const P = js`p`;
const SKIP_SPACES = js`while (input[p] === 32) p++;`;

export const JSON_SPECIAL_BYTES = [QUOTE, BACKSLASH, ...Array(32).keys()];

/** Prints the reading of one line of NDJSON into cells. */
export class JsonRowPrinter {
  constructor(
    private readonly frame: Frame,
    /** All the source's field names, in declared order. */
    private readonly names: readonly string[],
    private readonly context: RowContext,
  ) {}

  /** Keys in declared order take one pass of straight-line code. Any other order takes more passes. */
  print(): void {
    const { frame, names } = this;
    const seen = names.map(() => frame.scope.names.global('seen'));
    for (const flag of seen) frame.add(js`let ${flag} = false;`);
    frame.leaveIf(js`input[p++] !== 123`);
    frame.add(SKIP_SPACES);
    frame.block(js`members: for (let before = -1; ; )`, () => {
      frame.leaveIf(js`p === before`);
      frame.add(js`before = p;`);
      names.forEach((name, index) => this.member(name, seen[index]!));
    });
    frame.add(js`if (input[p] === ${CR}) p++;`);
    frame.leaveIf(js`p >= end || input[p++] !== ${LF}`);
  }

  private member(name: string, seen: Code): void {
    const { frame } = this;
    const key = `${JSON.stringify(name)}:`;
    const size = Buffer.byteLength(key);
    frame.block(js`if (!${seen} && p + ${size} < end && ${inputHas(key, P)})`, () => {
      frame.add(js`${seen} = true; p += ${size};`);
      frame.add(SKIP_SPACES);
      const cell = this.context.cells.get(name);
      if (!cell) frame.advance(P, frame.call(skipJsonValue, js`input, p, found`));
      else
        frame.ifElse(
          js`input[p] === 110`,
          () => this.word('null'),
          () => this.value(cell),
        );
      frame.block(js`if (input[p++] !== 44)`, () => {
        frame.leaveIf(js`input[p - 1] !== 125`);
        frame.add(js`break members;`);
      });
      frame.add(SKIP_SPACES);
    });
  }

  private value(cell: Cell): void {
    const { frame } = this;
    frame.add(js`${cell.isNull} = false;`);
    if (cell.kind === 'string' || cell.kind === 'Date') return this.text(cell);
    if (cell.kind === 'boolean') {
      return frame.ifElse(
        js`(${cell.value} = input[p] === 116)`,
        () => this.word('true'),
        () => this.word('false'),
      );
    }
    const mayBeQuoted = cell.kind === 'int64' || cell.kind === 'decimal';
    if (mayBeQuoted) frame.add(js`const quoted = input[p] === 34; if (quoted) p++;`);
    printReadNumber(frame, cell, 'ndjson', js`${POINT}`);
    if (mayBeQuoted) frame.leaveIf(js`quoted && input[p++] !== 34`);
  }

  private text(cell: Cell): void {
    const { frame } = this;
    frame.leaveIf(js`input[p++] !== 34`);
    frame.add(js`${cell.start} = p;`);
    const stops = frame.byteSet('STOPS', [...new Set([...JSON_SPECIAL_BYTES, ...this.context.specialBytes])]);
    frame.add(js`while (${stops}[input[p]] === 0) p++;`);
    frame.block(js`if (input[p] !== 34)`, () => {
      frame.advance(P, frame.call(readJsonString, js`input, p, found`));
      frame.add(js`${cell.flags} = found[0];`);
      if (cell.inspected) frame.leaveIf(js`${cell.flags} & ${ESCAPED}`);
    });
    frame.add(js`${cell.end} = p++;`);
    if (cell.kind === 'Date') this.context.printDate(cell, jsonText);
  }

  private word(word: string): void {
    this.frame.leaveIf(js`p + ${word.length} >= end || !(${inputHas(word, P)})`);
    this.frame.add(js`p += ${word.length};`);
  }
}
