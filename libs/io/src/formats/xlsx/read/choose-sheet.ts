import { quote, UsageError } from '@fieldcast/project';
import type { BinaryInput, Row } from '../../binary-format';
import type { Sheet } from './workbook';

/** How many rows of each sheet are searched for the type's columns. */
const FIRST_ROWS = 50;

type RowsOf = (sheet: Sheet) => AsyncIterable<readonly Row[]>;

const namesOf = (sheets: readonly Sheet[]) => sheets.map(({ name }) => quote(name)).join(', ');

/** The sheet that was named; else the only one with data, with the type's columns, or of those in view. */
export async function chooseSheet(
  sheets: readonly Sheet[],
  input: BinaryInput,
  rowsOf: RowsOf,
): Promise<Sheet> {
  const { file, options } = input;
  const refusal = (fault: string) =>
    new UsageError([`${file} ${fault}. Choose with `, { option: 'sheet' }, `: ${namesOf(sheets)}.`]);
  const [first] = sheets;
  if (!first) throw new UsageError(`${file} has no sheet with cells.`);
  const asked = options.sheet;
  if (asked !== undefined) {
    // No two sheets of a workbook have names that differ only in case.
    const named = sheets.find(({ name }) => name.toLowerCase() === asked.toLowerCase());
    if (!named) throw refusal(`has no sheet ${quote(asked)} with cells`);
    return named;
  }
  if (sheets.length === 1) return first;

  const [filled, fitting]: [Sheet[], Sheet[]] = [[], []];
  for (const sheet of sheets) {
    const rows = await firstRows(rowsOf(sheet), options.headerLine ?? 1);
    if (rows.length > 0) filled.push(sheet);
    if (rows.some((row) => input.fit?.(textsIn(row)).isEnough)) fitting.push(sheet);
  }
  const candidates = fitting.length > 0 ? fitting : filled;
  const inView = candidates.filter(({ isHidden }) => !isHidden);
  const [chosen = first, rival] = inView.length > 0 ? inView : candidates;
  if (rival) throw refusal('has several sheets with data');
  const others = filled.filter((sheet) => sheet !== chosen);
  if (others.length > 0) {
    const read = `read the ${chosen.isHidden ? 'hidden ' : ''}sheet ${quote(chosen.name)}`;
    input.warn([`${file}: ${read} and not ${namesOf(others)}. Choose with `, { option: 'sheet' }, '.']);
  }
  return chosen;
}

async function firstRows(batches: AsyncIterable<readonly Row[]>, firstLine: number): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const batch of batches) {
    for (const row of batch) if (row.line >= firstLine && rows.push(row) === FIRST_ROWS) return rows;
  }
  return rows;
}

const textsIn = ({ cells }: Row): string[] => cells.filter((cell) => typeof cell === 'string');
