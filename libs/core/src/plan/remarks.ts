import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { type DescribedField, placeOf } from '../names/describe-field';
import type { Schema } from '../schema/types';

// What is to be said of a field or type is told only by the pairs that use it.

export function reportUse(described: DescribedField, report: Diagnostic[]): void {
  const { problem, field } = described;
  if (problem) report.push(problem);
  if (field.warning !== undefined)
    report.push(diagnostic('model-warning', placeOf(described), field.warning));
}

export function reportWarnings(schemas: readonly Schema[], report: Diagnostic[]): void {
  for (const { name, warning } of schemas)
    if (warning !== undefined) report.push(diagnostic('model-warning', { type: name }, warning));
}

export function reportCommonFieldsOnly(cause: string, to: Schema, report: Diagnostic[]): void {
  const message = `${cause}, so only the fields that all cases have are mapped. Map each case by itself.`;
  report.push(diagnostic('unmapped-case', { type: to.name }, message));
}
