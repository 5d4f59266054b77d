const SEVERITIES = {
  'ambiguous-source': 'error',
  'incompatible-types': 'error',
  'invalid-default': 'error',
  'invalid-override': 'error',
  'invalid-tag': 'error',
  'lossy-reverse': 'warning',
  'model-warning': 'warning',
  'not-generatable': 'error',
  'not-reversible': 'error',
  'nullable-into-required': 'warning',
  'unclaimed-tail': 'error',
  'unmapped-case': 'warning',
  'unmapped-target': 'error',
  'unsupported-type': 'error',
  'unused-source': 'warning',
} as const;

/** Codes are stable. Later releases may add to them. */
export type DiagnosticCode = keyof typeof SEVERITIES;

export const DIAGNOSTIC_CODES = Object.keys(SEVERITIES) as readonly DiagnosticCode[];

/** Something wrong or doubtful in a pair, found when it is compiled. */
export interface Diagnostic {
  /** What kind of thing it is, such as `unmapped-target`. */
  readonly code: DiagnosticCode;
  /** An error keeps the pair from compiling. */
  readonly severity: 'error' | 'warning';
  /** The name of the type that has the field. */
  readonly type: string;
  /** The field's whole name. Absent if it is about the type or the pair. */
  readonly field?: string;
  /** What is wrong and what to do, for people. The wording may change. */
  readonly message: string;
}

export function diagnostic(
  code: DiagnosticCode,
  where: { readonly type: string; readonly field?: string },
  message: string,
  severity: Diagnostic['severity'] = SEVERITIES[code],
): Diagnostic {
  return { code, severity, ...where, message };
}

export function formatDiagnostic({ code, severity, type, field, message }: Diagnostic): string {
  return `${severity} ${code}: ${type}${field === undefined ? '' : `.${field}`}: ${message}`;
}

/** A nested type that several pairs use would otherwise be reported once for each. */
export function withoutRepeats(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return [...new Map(diagnostics.map((each) => [formatDiagnostic(each), each])).values()];
}
