import type { Diagnostic } from '@fieldcast/core';
import {
  formatDiagnostic,
  formatSourcePath,
  formatTag,
  type PairPlan,
  type Plan,
} from '@fieldcast/core/inspect';
import { escapeControls } from '@fieldcast/project/messages';
import { sourceOf, stepsOf, titleOf } from './steps';

/** A table for each pair, and then the warnings in full. */
export function formatPlan(plan: Plan, warnings: readonly Diagnostic[], preservesReferences = false): string {
  const sections = plan.pairs.map((pair, index) => {
    const filter = index === 0 && plan.filter;
    const notes = [
      filter && `filter: ${filter.kind === 'formula' ? filter.text : 'a function'}`,
      index === 0 && preservesReferences && 'shared references and cycles are preserved',
      pair.settings.targetClass && `class: ${pair.settings.targetClass.name}`,
      pair.settings.factory && 'made by a factory',
      ...vocabularyIn(pair),
    ];
    const heading = [titleOf(pair), ...notes.filter((note) => typeof note === 'string')].map(printable);
    return [...heading, '', ...formatTable(rowsOf(pair, plan, warnings))].join('\n');
  });
  return [...sections, warnings.map((warning) => printable(formatDiagnostic(warning))).join('\n')]
    .filter(Boolean)
    .join('\n\n');
}

/** A line for each of the team's own words that the pair's names use. */
function vocabularyIn({ sources, fields }: PairPlan): string[] {
  const meanings = new Map<string, string>();
  for (const { tags } of [...sources, ...fields.map(({ target }) => target)]) {
    for (const { written } of tags) {
      if (written === undefined) continue;
      meanings.set(
        written,
        tags
          .filter((tag) => tag.written === written)
          .map(formatTag)
          .join('_'),
      );
    }
  }
  return [...meanings].map(([written, meaning]) => `vocabulary: ${written} means ${meaning}`);
}

function rowsOf(pair: PairPlan, plan: Plan, warnings: readonly Diagnostic[]): string[][] {
  if (pair.variants) {
    const cases = [...pair.variants.cases].map(([value, index]) => [value, titleOf(plan.pairs[index]!)]);
    const { by, fallback } = pair.variants;
    const others = fallback === undefined ? [] : [['(any other)', titleOf(plan.pairs[fallback]!)]];
    return [[formatSourcePath(by), 'variant'], ...cases, ...others];
  }
  const codesOn = (type: string, name: string) =>
    warnings
      .filter((warning) => warning.type === type && warning.field === name)
      .map(({ code }) => code)
      .join(', ');
  const targets = pair.fields.map((field) => {
    const { name } = field.target.field;
    return [name, sourceOf(field), stepsOf(field, plan, pair).join('; '), codesOn(pair.to.name, name)];
  });
  const unused = warnings
    .filter(({ code, type }) => code === 'unused-source' && type === pair.from.name && pair.role === 'whole')
    .map(({ field = '', code }) => ['-', field, 'dropped', code]);
  return [['target field', 'source field', 'steps', 'warnings'], ...targets, ...unused];
}

function formatTable(given: readonly string[][]): string[] {
  const [header = [], ...body] = given.map((row) => row.map(printable));
  const widths = header.map((title, column) =>
    body.reduce((width, row) => Math.max(width, row[column]!.length), title.length),
  );
  const rule = widths.map((width) => '-'.repeat(width));
  return [header, rule, ...body].map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column]!))
      .join('  ')
      .trimEnd(),
  );
}

/** A name must not break the table, so line breaks are escaped too. */
function printable(text: string): string {
  return escapeControls(text);
}
