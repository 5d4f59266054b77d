import type { FieldType, ScalarKind } from '@fieldcast/core';
import { type Code, type Expression, joinCode, js } from '@fieldcast/core/backend';
import type { CellExpressions } from '../convert/cell-expressions';
import type { Frame } from '../frame';
import type { PieceWriter } from './piece-writer';
import { factsOf } from './text-facts';

/** Prints the writing of a row's values, with what the format puts around them. */
export abstract class RowWriter {
  /** The bytes that the format quotes or escapes. */
  abstract readonly specialBytes: readonly number[];

  constructor(
    protected readonly frame: Frame,
    protected readonly pieces: PieceWriter,
  ) {}

  abstract beforeRow(): void;
  abstract afterRow(): void;
  abstract beforeField(name: string, isFirst: boolean): void;
  /** A field that another variant has. */
  abstract absentField(type: FieldType): void;
  abstract afterRecord(isEmpty: boolean): void;
  abstract null(type: FieldType): void;
  abstract scalar(value: Expression, kind: ScalarKind, values: CellExpressions): void;
  /** `items` is given what prints the separator. */
  abstract list(items: (comma: () => void) => void): void;

  /** Writes a value without quotes or escapes, and gives the name of the position where it starts. */
  protected raw(value: Expression, kind: ScalarKind, values: CellExpressions): Code {
    const start = this.frame.scope.names.local('valueStart');
    this.frame.add(js`const ${start} = o;`);
    if (kind === 'Date') this.pieces.text(js`${values.print(value).within(Infinity)}.toISOString()`);
    else this.pieces.write(value, values);
    return start;
  }

  /** Conditions under which a text may hold a special byte. */
  protected suspicions(text: Expression, values: CellExpressions): Code[] {
    const { known, flags, unknown } = factsOf(text, values);
    const surely =
      unknown || known.some((part) => Buffer.from(part).some((byte) => this.specialBytes.includes(byte)));
    return surely ? [js`true`] : flags.map((each) => js`${each} !== 0`);
  }

  protected fixUpIf(conditions: readonly Code[], call: () => Code): void {
    if (conditions.length > 0) this.frame.add(js`if (${joinCode(conditions, js` || `)}) o = ${call()};`);
  }
}
