import { type Code, type Expression, isWithin } from '@fieldcast/core/backend';
import type { CellExpressions } from '../convert/cell-expressions';

/** What can be told of a text before it is written, which decides the checks that it needs afterwards. */
export interface TextFacts {
  /** All the known text that it may contain. */
  readonly known: readonly string[];
  /** The flags of the cells that it copies. */
  readonly flags: readonly Code[];
  /** Whether any part is a string that only exists at run time. */
  readonly unknown: boolean;
}

const DIGITS: TextFacts = { known: ['0'], flags: [], unknown: false };

export function factsOf(expression: Expression, values: CellExpressions): TextFacts {
  const node = values.resolve(expression);
  const span = values.spanOf(node);
  if (span) return span.kind === 'string' ? { known: [], flags: [span.flags], unknown: false } : DIGITS;
  switch (node.kind) {
    case 'constant':
      return { ...DIGITS, known: [String(node.value)] };
    case 'lookUp':
      return { ...DIGITS, known: node.table.map(String) };
    case 'padded':
    case 'toText':
      return DIGITS;
    case 'concat':
    case 'select': {
      const parts = node.operands.slice(node.kind === 'select' ? 1 : 0).map((part) => factsOf(part, values));
      return {
        known: parts.flatMap(({ known }) => known),
        flags: parts.flatMap(({ flags }) => flags),
        unknown: parts.some(({ unknown }) => unknown),
      };
    }
    default:
      return { known: [], flags: [], unknown: true };
  }
}

/** Whether a text surely has a first character, and one that starts no spreadsheet formula. */
export function startsHarmlessly(expression: Expression, values: CellExpressions): boolean {
  const node = values.resolve(expression);
  const isHarmless = (text: unknown) => /^[^=+\-@\t\r]/.test(String(text));
  switch (node.kind) {
    case 'constant':
      return isHarmless(node.value);
    case 'lookUp':
      return node.table.every(isHarmless);
    case 'padded':
    case 'toText':
      return isWithin(node.operands[0]!, 0, Infinity);
    case 'concat':
      return node.operands.length > 0 && startsHarmlessly(node.operands[0]!, values);
    case 'select':
      return node.operands.slice(1).every((choice) => startsHarmlessly(choice, values));
    default:
      return false;
  }
}
