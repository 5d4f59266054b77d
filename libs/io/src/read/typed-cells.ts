import type { FieldType } from '@fieldcast/core';
import type { DescribedField } from '@fieldcast/core/inspect';
import { parseScalar } from '@fieldcast/core/internal';
import type { Cell, DateCell, NumberCell } from '../formats/cells';
import { isDateCell, isoTextOf, withoutExponent } from './cell-text';
import { type Dates, holdsDates } from './dates';
import { expectation } from './expectations';
import { parseNumber } from './parse-number';
import type { Problem } from './problem';

/** A number or a date that a format holds as such. */
export type TypedCell = number | bigint | NumberCell | DateCell;

/** A typed cell as a value of a scalar type. Undefined if it does not fit. */
export function bindTyped(
  cell: TypedCell,
  { kind }: FieldType,
  field: DescribedField | undefined,
  dates: Dates,
) {
  if (isDateCell(cell)) {
    if (field && holdsDates(field)) return dates.fill(cell, field);
    return kind === 'string' ? isoTextOf(cell) : undefined;
  }
  if (kind === 'float64') {
    const float = typeof cell === 'object' ? cell.float : cell;
    if (typeof float === 'number') return Number.isFinite(float) ? float : undefined;
  } else if (kind === 'int32' && typeof cell === 'number') return (cell | 0) === cell ? cell | 0 : undefined;
  const text = typeof cell === 'object' ? cell.text : digitsOf(cell, kind);
  switch (kind) {
    case 'string':
      // A tag reads the number itself, in which the sheet's separators and signs would only be in the way.
      return (typeof cell === 'object' && !field?.traits.representation && cell.shown) || text;
    case 'enum':
      return text;
    case 'boolean':
      return parseScalar(kind, text);
    case 'int32':
    case 'int64':
    case 'float64':
    case 'decimal':
      return parseNumber(kind, text);
    default:
      return undefined;
  }
}

function digitsOf(number: number | bigint, kind: FieldType['kind']): string {
  // `String` gives only the first 17 digits of a large whole number.
  if (kind === 'int64' && Number.isInteger(number)) return String(BigInt(number));
  return kind === 'string' ? String(number) : withoutExponent(String(number));
}

export function whyNotBound(cell: Cell, { kind }: FieldType, field: DescribedField | undefined): Problem {
  if ((cell as { kind?: string } | null)?.kind === 'error')
    return { code: 'wrong-type', reason: (cell as { reason: string }).reason };
  if (!isDateCell(cell)) return expectation(kind);
  if (!field || !holdsDates(field))
    return expectation(kind, 'The cell is a date: give the field a date tag.');
  const what = cell.kind === 'time' ? 'a time without a date' : 'this date';
  return { code: 'invalid-date', reason: `the field cannot hold ${what}. Change its type or its date tag.` };
}
