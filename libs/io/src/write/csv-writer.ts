import type { Fields } from '../read/record-reader';
import type { CsvStyle } from './layout';
import { type Formula, type RecordWriter, refuse } from './record-writer';
import type { OutputColumn } from './table-columns';

const HALF_CHARACTER =
  'the text holds half of a surrogate pair, which UTF-8 cannot hold. Mend it, or write JSON.';

/** A signed number and a lone sign start like formulas, but a spreadsheet runs neither. */
const isFormula = (text: string) =>
  text.charCodeAt(0) <= 0x40 && /^[=+\-@\t\r]/.test(text) && !/^[+-]([\d.,]*|[\d.]+[eE][+-]?\d+)$/.test(text);

export class CsvWriter implements RecordWriter {
  formula: Formula | undefined;
  readonly #special: RegExp;
  readonly #needsQuotes: RegExp;
  readonly #blankRow: RegExp;

  constructor(
    private readonly columns: readonly OutputColumn[],
    private readonly style: CsvStyle,
  ) {
    this.#special = new RegExp(`[${style.delimiter}"\\r\\n\\ud800-\\udfff]`);
    this.#needsQuotes = new RegExp(`[${style.delimiter}"\\r\\n]`);
    this.#blankRow = new RegExp(`^([${style.delimiter} \\t]*|\\x1a)$`);
  }

  header(): string {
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
      else if (typeof value === 'object') cell = this.#quoted(column.print(value), column.header);
      else {
        cell = column.print(value);
        if (cell === nullMarker) cell = `"${cell}"`;
        hasNumber = true;
      }
      row += separator + cell;
      separator = delimiter;
    }
    return hasNumber ? `${row}\n` : this.#row(row);
  }

  /** A blank row would be skipped on reading, so its first cell is quoted. */
  #row(row: string): string {
    if (!this.#blankRow.test(row)) return `${row}\n`;
    const [first = ''] = row.split(this.style.delimiter, 1);
    return `"${first}"${row.slice(first.length)}\n`;
  }

  #text(value: string, field: string): string {
    if (!isFormula(value)) return this.#quoted(value, field);
    if (this.style.escapeFormulas) return this.#quoted(`'${value}`, field);
    this.formula ??= { field, value };
    return this.#quoted(value, field);
  }

  #quoted(value: string, field: string): string {
    if (value === '' || value === this.style.nullMarker) return `"${value}"`;
    if (!this.#special.test(value)) return value;
    if (/[\ud800-\udfff]/u.test(value)) refuse({ code: 'unwritable', field, value, reason: HALF_CHARACTER });
    return this.#needsQuotes.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
  }
}
