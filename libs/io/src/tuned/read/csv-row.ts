import { type Code, js } from '@fieldcast/core/backend';
import type { CsvInputLayout } from '../../tuned-contract';
import { inputHas } from '../constant-bytes';
import { type Frame, NeedsGeneralPath } from '../frame';
import { COMMA, CR, isBlankRow, LF, SPACE, TAB } from '../runtime/bytes';
import { csvText, ESCAPED, readQuoted, readUnquoted, SPECIAL } from '../runtime/read-text';
import { readCsvBoolean } from '../runtime/read-values';
import { Cell } from './cell';
import { printReadNumber } from './read-number';
import type { RowContext } from './row-context';
import { RecordNode, type SourceNode } from './source-tree';

const P = js`p`;

/** Prints the reading of one CSV row into cells. */
export class CsvRowPrinter {
  constructor(
    private readonly frame: Frame,
    private readonly layout: CsvInputLayout,
    private readonly context: RowContext,
  ) {}

  row(root: RecordNode): void {
    const { frame } = this;
    const { delimiter, columns, emptyColumns } = this.layout;
    const blankStarts = frame.byteSet('BLANK_STARTS', [delimiter, SPACE, TAB, CR, LF, 0x1a]);
    frame.leaveIf(
      js`${blankStarts}[input[p]] !== 0 && ${frame.call(isBlankRow, js`input, p, ${delimiter}`)}`,
    );
    columns.forEach((path, index) => {
      if (index > 0) frame.leaveIf(js`input[p++] !== ${delimiter}`);
      frame.countField();
      frame.block(undefined, () => this.column(root, path ?? []));
    });
    for (let column = 0; column < emptyColumns; column++) frame.leaveIf(js`input[p++] !== ${delimiter}`);
    frame.block(js`if (input[p++] !== ${LF})`, () => {
      frame.leaveIf(js`input[p - 1] !== ${CR}`);
      frame.add(js`if (p < end && input[p] === ${LF}) p++;`);
    });
  }

  /** A nested record is null if it may be, and all its cells are empty. */
  private column(root: RecordNode, path: readonly string[]): void {
    const { frame } = this;
    const records: RecordNode[] = [];
    let node: SourceNode | undefined;
    for (const name of path) {
      node = (records.at(-1) ?? root).used.get(name);
      if (!(node instanceof RecordNode)) break;
      records.push(node);
    }
    // The cell holds the whole record, as JSON.
    if (node instanceof RecordNode) throw new NeedsGeneralPath();
    const start = frame.scope.names.local('cellStart');
    if (records.length > 0) frame.add(js`const ${start} = p;`);
    if (node instanceof Cell) this.cell(node);
    else this.text(undefined);

    const isMarker = this.layout.nullMarker === undefined ? js`false` : this.isMarker(start);
    const isEmpty = js`p === ${start} || (p === ${start} + 2 && input[${start}] === 34) || (${isMarker})`;
    for (const { isNull, nullable } of records)
      frame.add(js`${isNull} &&= ${nullable ? isEmpty : js`false`};`);
  }

  private isMarker(position: Code): Code {
    const marker = this.layout.nullMarker!;
    const after = js`${position} + ${Buffer.byteLength(marker)}`;
    return js`${after} < end && ${inputHas(marker, position)} && ${this.endsCell(after)} !== 0`;
  }

  private cell(cell: Cell): void {
    const { frame } = this;
    const { nullMarker } = this.layout;
    const read = () => (cell.kind === 'string' || cell.kind === 'Date' ? this.text(cell) : this.typed(cell));
    if (nullMarker === undefined) return read();
    const size = Buffer.byteLength(nullMarker);
    frame.ifElse(
      this.isMarker(P),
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
    frame.add(
      js`${cell.isNull} = ${cell.nullWhen === 'never' ? js`false` : js`${cell.start} === ${cell.end}`};`,
    );
    if (cell.nullWhen === 'blank') {
      const text = frame.call(csvText, js`input, ${cell.start}, ${cell.end}, ${cell.flags}`);
      frame.add(js`${cell.isNull} ||= (input[${cell.start}] - 33) >>> 0 > 93 && ${text}.trim() === "";`);
    }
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
