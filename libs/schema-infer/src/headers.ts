import { DataError } from '@fieldcast/io';
import { type Message, quote } from '@fieldcast/project';

const LOOKS_LIKE_VALUE = /^[+-]?\d[\d.,:/ -]*$/;
const NAME_THEM = ['name them all with ', { option: 'columns' }, ' and ', { option: 'headerLine' }, '.'];

export interface Headers {
  /** The name of each column's field; undefined for a column that no field can have. */
  readonly names: readonly (string | undefined)[];
  readonly warnings: readonly Message[];
}

export function readHeaders(columns: readonly string[], file: string): Headers {
  const names = columns.map((column) => column.trim());
  const repeated = names.find((name, at) => name && names.indexOf(name) < at);
  if (repeated !== undefined) {
    const reason = ['two columns have this name. Rename one, or ', ...NAME_THEM];
    throw new DataError({ file, field: repeated, code: 'duplicate-column', reason });
  }

  const warnings: Message[] = [];
  const unnamed = names.flatMap((name, at) => (name ? [] : at + 1));
  if (unnamed.length === 1)
    warnings.push([
      `Column ${unnamed[0]} has no name, so its field is called "". Name it, or `,
      ...NAME_THEM,
    ]);
  if (unnamed.length > 1)
    warnings.push([
      `Columns ${unnamed.join(', ')} have no names, so they are left out. Name them, or `,
      ...NAME_THEM,
    ]);
  const value = names.find((name) => LOOKS_LIKE_VALUE.test(name));
  if (value !== undefined) {
    const cures = [{ option: 'header', value: false } as const, ' or ', { option: 'columns' }, '.'];
    warnings.push([
      `The column name ${quote(value)} looks like a value. If the file has no header row, pass `,
      ...cures,
    ]);
  }
  return { names: names.map((name) => (name === '' && unnamed.length > 1 ? undefined : name)), warnings };
}
