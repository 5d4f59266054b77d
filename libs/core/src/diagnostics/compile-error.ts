import { type Diagnostic, formatDiagnostic } from './diagnostic';

/**
 * A pair that cannot be compiled. Its message lists all that is wrong.
 *
 * @example
 * try {
 *   mapper.compile(LegacyOrder, Order);
 * } catch (error) {
 *   if (!(error instanceof CompileError)) throw error;
 *   for (const { code, type, field } of error.diagnostics) console.error(code, type, field);
 * }
 */
export class CompileError extends Error {
  override readonly name = 'CompileError';
  /** Every error and warning, errors first. */
  readonly diagnostics: readonly Diagnostic[];

  constructor(from: string, to: string, diagnostics: readonly Diagnostic[]) {
    const sorted = diagnostics.toSorted((a, b) => a.severity.localeCompare(b.severity));
    super([`Cannot map ${from} to ${to}:`, ...sorted.map(formatDiagnostic)].join('\n  '));
    this.diagnostics = sorted;
  }
}
