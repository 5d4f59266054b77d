import { quote } from '@fieldcast/project';
import type { Cell, ErrorCell } from '../../cells';
import { columnName } from '../grid';
import { GENERAL, type NumberFormat } from './number-formats';
import type { SharedStrings } from './shared-strings';
import { isoCell, serialCell } from './sheet-dates';
import { type OnLoss, SheetNumber } from './sheet-number';
import type { Workbook } from './workbook';
import { isTrue, unescapeText } from './xml';

const NUMBER = /^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d{1,3})?$/;
const CALCULATE = 'Open the workbook in a spreadsheet program, let it calculate, and save it.';

/** A cell as the sheet's XML has it. */
export interface StoredCell {
  line: number;
  column: number;
  style: number;
  type: string | undefined;
  value: string | undefined;
  formula: string | undefined;
}

const errorCell = (text: string, reason: string): ErrorCell => ({ kind: 'error', text, reason });

const damaged = (text: string, fault: string): ErrorCell =>
  errorCell(text, `the cell ${fault}. Open the workbook in a spreadsheet program, and save it again.`);

/** Gives stored cells their meaning. */
export class CellReader {
  readonly #warned = new Set<string>();

  constructor(
    private readonly workbook: Workbook,
    private readonly strings: SharedStrings,
    private readonly formats: readonly NumberFormat[],
    private readonly warn: (text: string) => void,
  ) {}

  /** Undefined for an empty cell. */
  read(cell: StoredCell): Cell | undefined {
    const { type = 'n', formula } = cell;
    const isText = type === 'str' || type === 'inlineStr';
    const value = isText ? cell.value : cell.value?.trim() || undefined;
    if (value === undefined) {
      if (formula === undefined) return undefined;
      return errorCell(`=${formula}`, `the cell's formula has no stored result. ${CALCULATE}`);
    }
    if (isText) return unescapeText(value);
    switch (type) {
      case 'n':
        return this.#number(cell, value);
      case 's':
        return this.strings.get(Number(value)) ?? damaged(value, 'points to a text that the workbook lacks');
      case 'b':
        return /^([01]|true|false)$/.test(value) ? isTrue(value) : damaged(value, 'is marked as a boolean');
      case 'd':
        return isoCell(value, this.formats[cell.style] ?? GENERAL);
      case 'e':
        return errorCell(value, 'the cell holds a spreadsheet error. Mend its formula.');
      default:
        return damaged(value, `has the unknown type ${quote(type)}`);
    }
  }

  #number({ line, column, style, formula }: StoredCell, value: string): Cell {
    if (!NUMBER.test(value)) return damaged(value, 'is marked as a number');
    if (formula !== undefined && value === '0' && this.workbook.awaitsCalculation) {
      const doubt = `has the result 0, and the workbook says that its formulas were never calculated`;
      this.#warnOnce('formula', `the formula in ${columnName(column)}${line} ${doubt}. ${CALCULATE}`);
    }
    const format = this.formats[style] ?? GENERAL;
    return format.kind === 'date' || format.kind === 'time' || format.kind === 'duration'
      ? serialCell(value, format, this.workbook.dateSystem)
      : new SheetNumber(value, format, line, column, this.#onLoss);
  }

  readonly #onLoss: OnLoss = ({ line, column, format, text }, shown) => {
    const cell = `cell ${columnName(column)}${line}`;
    this.#warnOnce(
      columnName(column),
      format.kind === 'unknown'
        ? `${cell} is read as ${text}, since its format ${quote(format.code)} is not understood.`
        : `${cell} holds ${text}, and is read as its format ${quote(format.code)} shows it: ${quote(shown)}. ` +
            'A decimal field would keep every digit.',
    );
  };

  #warnOnce(subject: string, text: string): void {
    if (!this.#warned.has(subject)) this.warn(text);
    this.#warned.add(subject);
  }
}
