import { type Fields, refuse } from '../../read/problem';
import type { OutputColumn } from '../../write/table-columns';
import type { Formula, TextWriter } from '../text-format';
import type { CsvOutputLayout } from './dialect';

const HALF_CHARACTER =
  'the text holds half of a surrogate pair, which UTF-8 cannot hold. Mend it, or write JSON.';

export function checkWhole(value: string, field: string): void {
  if (/[\ud800-\udfff]/u.test(value)) refuse({ code: 'unwritable', field, value, reason: HALF_CHARACTER });
}

/** A signed number and a lone sign start like formulas, but a spreadsheet runs neither. */
const isFormula = (text: string) =>
  text.charCodeAt(0) <= 0x40 && /^[=+\-@\t\r]/.test(text) && !/^[+-]([\d.,]*|[\d.]+[eE][+-]?\d+)$/.test(text);

/** Writes the dialects that have no null of their own: `csv`, `backslash` and `unquoted`. */
export class CsvWriter implements TextWriter {
  formula: Formula | undefined;
  readonly #special: RegExp;
  readonly #needsQuotes: RegExp;
  readonly #blankRow: RegExp;

  constructor(
    private readonly columns: readonly OutputColumn[],
    private readonly style: CsvOutputLayout,
  ) {
    this.#special = new RegExp(`[${style.delimiter}"\\r\\n\\ud800-\\udfff]`);
    this.#needsQuotes = new RegExp(`[${style.delimiter}"\\r\\n]`);
    this.#blankRow = new RegExp(`^([${style.delimiter} \\t]*|\\x1a|\\\\\\.)$`);
  }

  get opening(): string {
    if (this.style.isHeaderless) return '';
    return this.#row(this.columns.map(({ header }) => this.#text(header, header)).join(this.style.delimiter));
  }

  write(record: Fields): string {
    const { delimiter, nullMarker = '' } = this.style;
    let row = '';
    let separator = '';
    let hasNumber = false;
    for (const column of this.columns) {
      const value = column.get(record);
      let cell: string;
      if (value == null) cell = nullMarker;
      else if (column.kind === 'string' || column.kind === 'enum')
        cell = this.#text(value as string, column.header);
      else if (column.kind === 'json') cell = this.#text(column.print(value), column.header);
      else if (typeof value === 'object') cell = this.#quoted(column.print(value), column.header);
      else {
        cell = column.print(value);
        if (cell === nullMarker) cell = this.#inQuotes(cell, column.header);
        hasNumber = true;
      }
      row += separator + cell;
      separator = delimiter;
    }
    return hasNumber ? `${row}\n` : this.#row(row);
  }

  /** A blank row would be skipped on reading, and `\.` would end PostgreSQL's, so the first cell is quoted. */
  #row(row: string): string {
    if (!this.#blankRow.test(row) || this.style.dialect === 'unquoted') return `${row}\n`;
    const [first = ''] = row.split(this.style.delimiter, 1);
    return `${this.#inQuotes(first, '')}${row.slice(first.length)}\n`;
  }

  #text(value: string, field: string): string {
    if (!isFormula(value)) return this.#quoted(value, field);
    if (this.style.escapeFormulas) return this.#quoted(`'${value}`, field);
    this.formula ??= { field, value };
    return this.#quoted(value, field);
  }

  #quoted(value: string, field: string): string {
    if (value === '' || value === this.style.nullMarker) return this.#inQuotes(value, field);
    if (!this.#special.test(value)) return value;
    checkWhole(value, field);
    return this.#needsQuotes.test(value) ? this.#inQuotes(value, field) : value;
  }

  #inQuotes(value: string, field: string): string {
    const { dialect, delimiter, nullMarker } = this.style;
    if (dialect === 'backslash') return `"${value.replace(/["\\]/g, '\\$&')}"`;
    if (dialect !== 'unquoted') return `"${value.replaceAll('"', '""')}"`;
    if (!value.includes(delimiter) && !/[\r\n]/.test(value) && value !== nullMarker) return value;
    const fault =
      'without quotes, a cell cannot hold the delimiter or a line break, or be the null marker. Choose another dialect with ';
    return refuse({ code: 'unwritable', field, value, reason: [fault, { option: 'outputDialect' }, '.'] });
  }
}
