import { type Diagnostic, formatDiagnostic } from './diagnostic';

/** A pair that cannot be compiled. `diagnostics` holds every error and warning, errors first. */
export class CompileError extends Error {
  override readonly name = 'CompileError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(from: string, to: string, diagnostics: readonly Diagnostic[]) {
    const sorted = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
    super([`Cannot map ${from} to ${to}:`, ...sorted.map(formatDiagnostic)].join('\n  '));
    this.diagnostics = sorted;
  }
}
