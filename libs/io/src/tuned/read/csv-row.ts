import { type Code, js } from '@fieldcast/core/internal';
import type { CsvInputLayout } from '../../tuned-contract';
import type { Cell } from '../cell';
import { inputHas } from '../constant-bytes';
import type { Frame } from '../frame';
import { COMMA, CR, isBlankRow, LF, SPACE, TAB } from '../runtime/bytes';
import { csvText, ESCAPED, readQuoted, readUnquoted, SPECIAL } from '../runtime/read-text';
import { readCsvBoolean } from '../runtime/read-values';
import { printReadNumber } from './read-number';
import type { RowContext } from './row-context';

const P = js`p`;

/** Prints the reading of one CSV row into cells. */
export class CsvRowPrinter {
  constructor(
    private readonly frame: Frame,
    private readonly layout: CsvInputLayout,
    private readonly context: RowContext,
  ) {}

  print(): void {
    const { frame } = this;
    const { delimiter, columns, emptyColumns } = this.layout;
    const blankStarts = frame.byteSet('BLANK_STARTS', [delimiter, SPACE, TAB, CR, LF, 0x1a]);
    frame.leaveIf(
      js`${blankStarts}[input[p]] !== 0 && ${frame.call(isBlankRow, js`input, p, ${delimiter}`)}`,
    );
    columns.forEach((name, index) => {
      if (index > 0) frame.leaveIf(js`input[p++] !== ${delimiter}`);
      const cell = name === null ? undefined : this.context.cells.get(name);
      if (cell) this.cell(cell);
      else this.text(undefined);
    });
    for (let column = 0; column < emptyColumns; column++) frame.leaveIf(js`input[p++] !== ${delimiter}`);
    frame.block(js`if (input[p++] !== ${LF})`, () => {
      frame.leaveIf(js`input[p - 1] !== ${CR}`);
      frame.add(js`if (p < end && input[p] === ${LF}) p++;`);
    });
  }

  private cell(cell: Cell): void {
    const { frame } = this;
    const { nullMarker } = this.layout;
    const read = () => (cell.kind === 'string' || cell.kind === 'Date' ? this.text(cell) : this.typed(cell));
    if (nullMarker === undefined) return frame.block(undefined, read);
    const size = Buffer.byteLength(nullMarker);
    const isMarker = js`p + ${size} < end && ${inputHas(nullMarker, P)} && ${this.endsCell(js`p + ${size}`)}`;
    frame.ifElse(
      isMarker,
      () => frame.add(js`p += ${size};`),
      () => {
        // What a quoted marker means depends on the field's type.
        frame.leaveIf(
          js`input[p] === 34 && p + ${size} < end && ${inputHas(nullMarker, js`p + 1`)} && input[p + ${size + 1}] === 34`,
        );
        read();
      },
    );
  }

  /** Without a cell, the column is only passed over. */
  private text(cell: Cell | undefined): void {
    const { frame } = this;
    const { delimiter } = this.layout;
    const { specialBytes } = this.context;
    const keep = (line: (cell: Cell) => Code) => cell && frame.add(line(cell));
    frame.ifElse(
      js`input[p] === 34`,
      () => {
        keep(({ start }) => js`${start} = p + 1;`);
        frame.advance(
          P,
          frame.call(readQuoted, js`input, p + 1, end, ${frame.byteSet('SPECIAL', specialBytes)}, found`),
        );
        keep(({ end, flags }) => js`${end} = p; ${flags} = found[0];`);
        if (cell?.inspected) frame.leaveIf(js`${cell.flags} & ${ESCAPED}`);
        frame.add(js`breaks += found[1]; p++;`);
      },
      () => {
        keep(({ start }) => js`${start} = p;`);
        const stops = frame.byteSet('STOPS', [delimiter, CR, LF, ...(cell ? specialBytes : [])]);
        frame.add(js`while (${stops}[input[p]] === 0) p++;`);
        const rest = frame.call(readUnquoted, js`input, p, ${delimiter}`);
        keep(({ flags }) => js`if (!${this.endsCell(P)}) { p = ${rest}; ${flags} = ${SPECIAL}; }`);
        keep(({ end }) => js`${end} = p;`);
      },
    );
    if (!cell) return;
    frame.add(js`${cell.isNull} = ${cell.emptyIsText ? js`false` : js`${cell.start} === ${cell.end}`};`);
    if (cell.kind === 'Date') this.context.printDate(cell, csvText);
  }

  private typed(cell: Cell): void {
    const { frame } = this;
    frame.add(js`const quoted = input[p] === 34;`);
    frame.add(js`if (quoted) p++;`);
    frame.block(js`if (quoted ? input[p] !== 34 : !${this.endsCell(P)})`, () => {
      frame.add(js`${cell.isNull} = false;`);
      if (cell.kind !== 'boolean') return printReadNumber(frame, cell, 'csv', this.decimalMark());
      frame.advance(P, frame.call(readCsvBoolean, js`input, p, found`));
      frame.add(js`${cell.value} = found[0] === 1;`);
    });
    frame.leaveIf(js`quoted && input[p++] !== 34`);
  }

  private decimalMark(): Code {
    const mark = this.layout.decimalMark?.charCodeAt(0) ?? -1;
    return mark === COMMA && this.layout.delimiter === COMMA ? js`quoted ? ${mark} : -1` : js`${mark}`;
  }

  private endsCell(position: Code): Code {
    return js`${this.frame.byteSet('CELL_ENDS', [this.layout.delimiter, CR, LF])}[input[${position}]]`;
  }
}
