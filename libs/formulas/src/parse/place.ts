import { refuse } from '@fieldcast/core/formula';
import type { Place } from './syntax';

const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
/** How much of a long line is shown on each side of the caret. */
const CONTEXT = 50;

export function placeIn(formula: string, start: number, end: number): Place {
  return {
    get text() {
      const characters = [...printable(formula.slice(start, end).replace(/\s+/g, ' '))];
      return characters.slice(0, CONTEXT).join('') + (characters.length > CONTEXT ? '…' : '');
    },
    refuse: (message) => refuse(`${message}\n${pointAt(formula, start, end)}`),
  };
}

function pointAt(formula: string, start: number, end: number): string {
  const lines = formula.slice(0, start).split(LINE_BREAK);
  const before = [...lines.at(-1)!];
  const after = [...formula.slice(start, start + 4 * CONTEXT).split(LINE_BREAK)[0]!];
  const lead = before.length > CONTEXT ? ['…', ...before.slice(-CONTEXT)] : before;
  const rest = after.length > CONTEXT ? [...after.slice(0, CONTEXT), '…'] : after;
  const width = Math.max(1, Math.min([...formula.slice(start, end)].length, rest.length));
  return [
    `  At line ${lines.length}, column ${before.length + 1}:`,
    `    ${printable([...lead, ...rest].join(''))}`,
    `    ${' '.repeat(lead.length)}${'^'.repeat(width)}`,
  ].join('\n');
}

/** A tab would move the caret, and a terminal obeys other control characters. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
