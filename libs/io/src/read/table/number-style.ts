import { quote, UsageError } from '@fieldcast/project';
import type { Cell } from '../../formats/cells';
import type { FormatInput } from '../../formats/format-base';
import type { NumberStyle, TableLayout } from '../layout';
import type { ColumnMatch } from './columns';
import { isNumberKind, provenMark } from './numbers';

/** The decimal mark that was asked for, or else the one that a table's first rows prove. */
export function numberStyle(
  layout: TableLayout,
  rows: readonly (readonly Cell[])[],
  match: ColumnMatch | undefined,
  input: FormatInput,
): NumberStyle {
  const asked: string | undefined = input.options.decimal;
  if (asked !== undefined) {
    if (asked !== 'point' && asked !== 'comma')
      throw new UsageError([{ option: 'decimal' }, ` is point or comma, not ${quote(asked)}.`]);
    return { decimalMark: asked === 'point' ? '.' : ',', doubtsPoints: false };
  }
  const proven = new Set<'.' | ','>();
  // To prove a mark, a cell must have it, or the other one twice. So few need to be read both ways.
  const mayProve = (mark: '.' | ',', other: string, cell: string) =>
    !proven.has(mark) && (cell.includes(mark) || cell.includes(other, cell.indexOf(other) + 1));
  const width = Math.max(0, ...rows.map(({ length }) => length));
  for (let column = 0; column < width; column++) {
    const kind = match ? (match.filled[column]?.type.kind ?? '') : 'decimal';
    if (!isNumberKind(kind)) continue;
    for (const cells of rows) {
      const cell = cells[column];
      if (typeof cell !== 'string' || !(mayProve('.', ',', cell) || mayProve(',', '.', cell))) continue;
      const mark = provenMark(kind, cell);
      if (mark) proven.add(mark);
    }
  }
  const [decimalMark] = proven.size === 1 ? proven : [];
  if (decimalMark === ',') {
    const warning = `${input.file}: numbers are read with a decimal comma, so 1.234 is 1234. `;
    input.warn([warning, { option: 'decimal' }, ' sets it.']);
  }
  return { decimalMark, doubtsPoints: !decimalMark && layout.doubtsPoints === true };
}
