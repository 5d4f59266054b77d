import { type Code, js, literal } from '@fieldcast/core/backend';
import type { Cell } from './cell';
import type { Frame } from '../frame';
import { readDecimal, readFloat, readInt64 } from '../runtime/read-values';

const P = js`p`;

/** Prints the reading of a number at `p`. `mark` is the byte that may stand before a fraction, or -1. */
export function printReadNumber(frame: Frame, cell: Cell, format: 'csv' | 'ndjson', mark: Code): void {
  const isJson = literal(format === 'ndjson');
  if (cell.kind === 'int32') return printReadInt32(frame, cell, format);
  if (cell.kind === 'float64') {
    frame.add(js`${cell.start} = p;`);
    frame.advance(P, frame.call(readFloat, js`input, p, ${isJson}, ${mark}, found, number`));
    return frame.add(js`${cell.end} = found[0]; ${cell.value} = number[0];`);
  }
  if (cell.kind === 'int64') {
    frame.advance(P, frame.call(readInt64, js`input, p, ${isJson}, found, number`));
    frame.add(js`${cell.value} = number[0];`);
  } else {
    frame.advance(P, frame.call(readDecimal, js`input, p, ${isJson}, ${mark}, found`));
  }
  frame.add(js`${cell.start} = found[0]; ${cell.end} = p;`);
  if (cell.isRespelled)
    frame.add(js`${cell.value} = input.toString("latin1", ${cell.start}, p).replace(",", ".");`);
}

function printReadInt32(frame: Frame, { value, start }: Cell, format: 'csv' | 'ndjson'): void {
  frame.add(js`const negative = input[p] === 45;`);
  frame.add(js`${start} = negative ? ++p : p;`);
  frame.add(js`for (let digit; (digit = input[p] ^ 48) <= 9; p++) ${value} = (${value} * 10 + digit) | 0;`);
  // Nine digits always fit. Ten may have wrapped around, which shows in the sign unless the first is above 2.
  frame.block(js`if ((p - ${start} - 1) >>> 0 > 8)`, () =>
    frame.leaveIf(js`p - ${start} !== 10 || input[${start}] > 50 || ${value} < 0`),
  );
  if (format === 'ndjson') frame.leaveIf(js`input[${start}] === 48 && p - ${start} > 1`);
  frame.add(js`if (negative) ${value} = (0 - ${value}) | 0;`);
}
