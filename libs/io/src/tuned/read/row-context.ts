import { js } from '@fieldcast/core/backend';
import type { Cell } from './cell';
import type { Frame } from '../frame';
import type { csvText } from '../runtime/read-text';

/** What the printers of rows need to know, whatever the format. */
export class RowContext {
  constructor(
    private readonly frame: Frame,
    /** The bytes that the output format quotes or escapes. Spotting them while reading spares a second look. */
    readonly specialBytes: readonly number[],
    private readonly readDate: (text: string) => Date | undefined,
  ) {}

  /** Turns a cell that was read as text into a Date. */
  printDate({ isNull, start, end, flags, value }: Cell, textOf: typeof csvText): void {
    const { frame } = this;
    const text = frame.call(textOf, js`input, ${start}, ${end}, ${flags}`);
    frame.leaveIf(js`!${isNull} && (${value} = ${frame.call(this.readDate, text)}) === undefined`);
  }
}
