import { callsCore } from '../ir/core-helpers';
import type { Expression, Operation, Range, ScanPiece } from '../ir/nodes';
import { FRACTION_DIGITS, LARGEST_OFFSET, MOST_SCANNED_DIGITS } from '../ir/scan-pieces';

const INT32: Range = { min: -(2 ** 31), max: 2 ** 31 - 1 };
const SAFE: Range = { min: Number.MIN_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER };

/** The proved bounds of an integer expression. */
export function rangeOf(expression: Expression): Range {
  if (expression.kind !== 'constant') return expression.range ?? SAFE;
  return { min: expression.value as number, max: expression.value as number };
}

export function isWithin(expression: Expression, min: number, max: number): boolean {
  const range = rangeOf(expression);
  return expression.type === 'integer' && range.min >= min && range.max <= max;
}

export function isInt32(expression: Expression): boolean {
  return isWithin(expression, INT32.min, INT32.max);
}

/** The bounds of an integer operation, from those of its operands. */
export function deriveRange(node: Operation): Range | undefined {
  const [a, b, c] = node.operands.map(rangeOf) as [Range, Range, Range];
  switch (node.kind) {
    case 'add':
      return { min: a.min + b.min, max: a.max + b.max };
    case 'subtract':
      return { min: a.min - b.max, max: a.max - b.min };
    case 'multiply':
      return spanOf([a.min * b.min, a.min * b.max, a.max * b.min, a.max * b.max]);
    case 'divide':
      if (b.min < 1) return undefined;
      return spanOf([a.min / b.min, a.min / b.max, a.max / b.min, a.max / b.max].map(Math.floor));
    case 'remainder':
      return { min: 0, max: b.max - 1 };
    case 'select':
      return spanOf([b.min, b.max, c.min, c.max]);
    case 'lookUp':
      return spanOf(node.table as readonly number[]);
    case 'wordIndex':
      return { min: -1, max: node.words.length - 1 };
    case 'size':
      return { min: 0, max: INT32.max };
    case 'call':
      return callsCore(node, 'nanosecondsOf') ? { min: 0, max: 999_999 } : undefined;
    case 'asType':
      return INT32;
    default:
      return undefined;
  }
}

/** The bounds of a piece's outputs when the text matches. Outputs are 0 or partly read when it does not. */
export function rangesOfPiece(piece: ScanPiece): Range[] {
  const signed = (digits: number) => ({ min: 1 - 10 ** digits, max: 10 ** digits - 1 });
  switch (piece.kind) {
    case 'literal':
    case 'mayEnd':
      return [];
    case 'digits':
      return [{ min: 0, max: 10 ** piece.max - 1 }];
    case 'integer':
      return [signed(piece.max)];
    case 'decimal':
      return [
        signed(MOST_SCANNED_DIGITS),
        ...(piece.places === undefined ? [{ min: 0, max: MOST_SCANNED_DIGITS }] : []),
      ];
    case 'fraction':
      return [
        { min: 0, max: 10 ** FRACTION_DIGITS - 1 },
        { min: 0, max: FRACTION_DIGITS },
      ];
    case 'offset':
      return [
        { min: -LARGEST_OFFSET, max: LARGEST_OFFSET },
        { min: 0, max: 2 },
      ];
    case 'word':
      return [spanOf([0, piece.first ?? 0, (piece.first ?? 0) + piece.words.length - 1])];
  }
}

function spanOf(values: readonly number[]): Range {
  return { min: values.reduce((a, b) => Math.min(a, b)), max: values.reduce((a, b) => Math.max(a, b)) };
}
