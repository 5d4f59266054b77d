import type { Diagnostic } from '@fieldcast/core';
import type { unknownTails } from '@fieldcast/core/inspect';
import { escapeControls } from '@fieldcast/project/messages';

/** A diagnostic, or an error that belongs to no type. */
export type Problem = Omit<Diagnostic, 'code' | 'type'> & { readonly code: string; readonly type?: string };

export interface PairResult {
  readonly from: string;
  readonly to: string;
  readonly ok: boolean;
  readonly diagnostics: readonly Problem[];
}

export interface Suggestion {
  readonly from: string;
  readonly targets: readonly { readonly to: string; readonly fields: number; readonly defaults: number }[];
}

type Tails = ReturnType<typeof unknownTails>;

const MOST_TAILS_SHOWN = 20;

interface Findings {
  readonly types: number;
  readonly diagnostics: readonly Problem[];
  readonly pairs: readonly PairResult[];
  readonly tails?: Tails;
  readonly suggestions?: readonly Suggestion[];
}

export type Report = ReturnType<typeof reportOf>;

export function reportOf(findings: Findings) {
  const all = [...findings.diagnostics, ...findings.pairs.flatMap((pair) => pair.diagnostics)];
  const errors = all.filter(({ severity }) => severity === 'error').length;
  return { version: 1, ok: errors === 0, errors, warnings: all.length - errors, ...findings };
}

const count = (n: number, noun: string) => `${n} ${noun}${n === 1 ? '' : 's'}`;

function formatProblem({ severity, code, type, field, message }: Problem): string {
  const place = type === undefined ? '' : `${type}${field === undefined ? '' : `.${field}`}: `;
  return `${severity} ${code}: ${place}${message}`;
}

function formatTails(tails: Tails): string[] {
  if (tails.length === 0) return [];
  const shown = tails.slice(0, MOST_TAILS_SHOWN);
  const width = Math.max(...shown.map(({ tail }) => tail.length));
  return [
    'Tails that are not understood. If they are your own tags, declare them in the config\'s "vocabulary":',
    ...shown.map(
      ({ tail, count: fields, example }) =>
        `  ${tail.padEnd(width)}  ${count(fields, 'field')}, such as ${example}`,
    ),
    ...(tails.length > shown.length ? [`  and ${tails.length - shown.length} more, which --json lists`] : []),
  ];
}

export function formatReport({
  tails = [],
  types,
  diagnostics,
  pairs,
  suggestions = [],
  errors,
  warnings,
}: Report): string {
  const lines = [
    ...diagnostics.map(formatProblem),
    ...pairs
      .filter((pair) => pair.diagnostics.length > 0)
      .flatMap((pair) => [
        `${pair.from} → ${pair.to}`,
        ...pair.diagnostics.map((each) => `  ${formatProblem(each)}`),
      ]),
    ...formatTails(tails),
    ...suggestions.flatMap(({ from, targets }) => [
      `${from} can fill ${targets.length === 0 ? 'no other type completely.' : `${count(targets.length, 'type')}:`}`,
      ...targets.map(
        ({ to, fields, defaults }) =>
          `  ${to} (${count(fields, 'field')}${defaults ? `, ${defaults} by default` : ''})`,
      ),
    ]),
    `Checked ${count(types, 'type')} and ${count(pairs.length, 'pair')}: ${count(errors, 'error')}, ${count(warnings, 'warning')}.`,
  ];
  // Names come from users' files, and must not steer the terminal or forge a line.
  return `${lines.map((line) => escapeControls(line)).join('\n')}\n`;
}
