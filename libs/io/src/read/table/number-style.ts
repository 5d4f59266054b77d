import { quote, UsageError } from '@fieldcast/project';
import type { Cell } from '../../formats/cells';
import type { FormatInput } from '../../formats/format-base';
import type { NumberStyle, TableLayout } from '../layout';
import type { ColumnMatch } from './columns';
import { isNumberKind, provenMark } from './numbers';

/** Such a cell cannot prove the other mark. Most are like this, so few need to be read both ways. */
const PLAIN = { '.': /^-?\d+(\.\d+)?$/, ',': /^-?\d+(,\d+)?$/ };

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
  const mayProveMore = (cell: string) =>
    (cell.includes('.') || cell.includes(',')) &&
    !(proven.has('.') && PLAIN['.'].test(cell)) &&
    !(proven.has(',') && PLAIN[','].test(cell));
  for (const cells of rows) {
    cells.forEach((cell, column) => {
      const kind = match ? (match.filled[column]?.type.kind ?? '') : 'decimal';
      if (!isNumberKind(kind) || typeof cell !== 'string' || !mayProveMore(cell)) return;
      const mark = provenMark(kind, cell);
      if (mark) proven.add(mark);
    });
  }
  const [decimalMark] = proven.size === 1 ? proven : [];
  if (decimalMark === ',') {
    const warning = `${input.file}: numbers are read with a decimal comma, so 1.234 is 1234. `;
    input.warn([warning, { option: 'decimal' }, ' sets it.']);
  }
  return { decimalMark, doubtsPoints: !decimalMark && layout.doubtsPoints === true };
}
