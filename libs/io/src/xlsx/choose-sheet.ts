import { MOST_TITLE_ROWS } from '../detect/find-header';
import { quote, UsageError } from '@fieldcast/project';
import type { RecordType } from '../read/create-reader';
import { Shapes } from '../read/shapes';
import { matchColumns } from '../read/table/columns';

export type Value = string | boolean | Date | { number: string } | null;

export interface Sheet {
  readonly sheet: string;
  readonly data: readonly (readonly Value[])[];
}

function hasHeaderOf({ mapper, schema }: RecordType, { data }: Sheet): boolean {
  return data.slice(0, MOST_TITLE_ROWS).some((row) => {
    const names = row.map((value) => (typeof value === 'string' ? value : ''));
    const { filled, missing } = matchColumns(Shapes.of(mapper), schema, names);
    return filled.some(Boolean) && !missing.some(({ required }) => required);
  });
}

/** The sheet of that name; else the only one with data, or the only one with the type's columns. */
export function chooseSheet(
  sheets: Sheet[],
  name: string | undefined,
  file: string,
  type: RecordType | undefined,
): Sheet {
  const named = sheets.filter(({ sheet, data }) => (name === undefined ? data.length > 0 : sheet === name));
  const fitting = named.length > 1 && type ? named.filter((sheet) => hasHeaderOf(type, sheet)) : named;
  const chosen = name === undefined && named.length === 0 ? sheets[0] : fitting.length === 1 && fitting[0];
  if (chosen) return chosen;
  const fault = name === undefined ? 'has several sheets with data' : `has no sheet ${quote(name)}`;
  throw new UsageError(
    `${file} ${fault}. Choose with --sheet: ${sheets.map(({ sheet }) => quote(sheet)).join(', ')}.`,
  );
}
