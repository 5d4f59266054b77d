import { amend, formatPath, MappingError, type PathStep, showValue, stackless } from './mapping-error';
import { marksReason } from './number-marks';

/** The `code` and `reason` of the MappingError for a value that a check refuses. */
export interface Failure {
  readonly code: string;
  readonly reason: string;
  /**
   * Present if the value is read as a number: the tags for marks, such as a currency sign, that the field
   * already has. Any other mark in the text is named in place of `reason`.
   */
  readonly reads?: readonly string[];
}

/** One level of nesting on the way from the record to the failure. */
interface Level {
  readonly path: readonly PathStep[];
  readonly record?: unknown;
}

// Paths are put together while an error unwinds, so that records that convert pay nothing for them.
const trails = new WeakMap<MappingError, Level[]>();

let wantsStacks = true;

/**
 * The same function, whose MappingErrors have no stack. Capturing one is nearly all that a failed record costs,
 * and a list of rejects never shows it.
 */
export function withoutStacks<Source, Target>(map: (record: Source) => Target): (record: Source) => Target {
  return (record) => {
    const before = wantsStacks;
    wantsStacks = false;
    try {
      return map(record);
    } finally {
      wantsStacks = before;
    }
  };
}

export function reasonFor({ code, reason, reads }: Failure, value: unknown): string {
  if (code === 'wrong-type' && value instanceof Promise) return `${reason} Await it first.`;
  if (code === 'wrong-type' && (ArrayBuffer.isView(value) || value instanceof Map || value instanceof Set))
    return reason.includes('"unknown"')
      ? reason
      : `${reason} Convert it first, or pass it through as the type "unknown".`;
  return (reads && typeof value === 'string' && marksReason(value, reads)) || reason;
}

function located(failure: Failure, path: readonly PathStep[], value: unknown): MappingError {
  const details = { code: failure.code, path: formatPath(path), value, reason: reasonFor(failure, value) };
  const error = wantsStacks ? new MappingError(details) : stackless(details);
  // One name is its own path, which is what `within` falls back on.
  if (path.length !== 1 || typeof path[0] !== 'string') trails.set(error, [{ path }]);
  return error;
}

export function fail(failure: Failure, path: readonly PathStep[], value: unknown): never {
  throw located(failure, path, value);
}

/** Fails a record because a user's function threw. */
export function failInFunction(cause: unknown, path: readonly PathStep[], value: unknown): never {
  const reason = `a function threw: ${cause instanceof Error ? cause.message : showValue(cause)}`;
  throw Object.assign(located({ code: 'function-failed', reason }, path, value), { cause });
}

/** Puts `path` in front of a failure's path. `record` is the nested record found there, if it is one. */
export function within(error: unknown, path: readonly PathStep[], record?: unknown): unknown {
  if (!(error instanceof MappingError)) return error;
  let trail = trails.get(error) ?? [{ path: [error.path] }];
  const endless = record !== undefined && (error.code === 'too-deep' || error.code === 'cycle');
  const again = endless ? trail.findIndex((level) => level.record === record) : -1;
  if (again >= 0) trail = trail.slice(0, again + 1);
  trails.set(error, (trail = [{ path, record }, ...trail]));
  return amend(error, {
    path: formatPath(trail.flatMap((level) => level.path)),
    ...(again >= 0 && {
      code: 'cycle',
      value: record,
      reason: 'it contains itself. Break the cycle, or keep it with preserveReferences.',
    }),
  });
}

export function atIndex(error: unknown, index: number): unknown {
  return error instanceof MappingError ? amend(error, { index }) : error;
}
