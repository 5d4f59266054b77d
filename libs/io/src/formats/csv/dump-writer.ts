import { isoTextOf } from '../../read/cell-text';
import { type Fields, refuse } from '../../read/problem';
import type { OutputColumn } from '../../write/table-columns';
import type { FormatOutput } from '../format-base';
import { printJsonCell } from '../json-cells';
import type { TextWriter } from '../text-format';
import { checkWhole } from './csv-writer';
import { type CsvOutputLayout, DUMP_NULL } from './dialect';
import { escaper } from './escapes';

/** Writes the text that PostgreSQL's `COPY` and MySQL's `LOAD DATA` read. */
export function dumpWriter(
  output: FormatOutput,
  layout: CsvOutputLayout,
  dialect: 'postgres' | 'mysql',
): TextWriter {
  const { delimiter, nullMarker = DUMP_NULL, isHeaderless } = layout;
  const columns = output.columns();
  const escape = escaper(dialect, delimiter);
  const unwritable = (field: string, value: string, reason: string) =>
    refuse({ code: 'unwritable', field, value, reason });

  /** MySQL takes `true` for 0, and reads no zone. */
  function print({ kind, header, print }: OutputColumn, value: unknown): string {
    // A database's JSON column takes nothing but JSON.
    if (kind === 'json') return printJsonCell(value, true);
    if (dialect === 'postgres' || (kind !== 'boolean' && kind !== 'Date')) return print(value);
    if (kind === 'boolean') return value ? '1' : '0';
    const local = output.localTime(value as Date);
    if (local) return isoTextOf(local).replace('T', ' ');
    return unwritable(
      header,
      print(value),
      "MySQL reads no zone, and the clocks show this time twice. Set the date rule's zone to UTC.",
    );
  }
  function cell(column: OutputColumn, record: Fields): string {
    const value = column.get(record);
    if (value == null) return nullMarker;
    const text = print(column, value);
    checkWhole(text, column.header);
    if (dialect === 'postgres' && text.includes('\0'))
      unwritable(column.header, text, 'PostgreSQL cannot hold the character U+0000. Remove it.');
    const escaped = escape(text);
    return escaped === nullMarker
      ? unwritable(column.header, text, 'it is the null marker. Choose another.')
      : escaped;
  }
  return {
    opening: isHeaderless ? '' : `${columns.map(({ header }) => escape(header)).join(delimiter)}\n`,
    write: (record) => `${columns.map((column) => cell(column, record)).join(delimiter)}\n`,
  };
}
