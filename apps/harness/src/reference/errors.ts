/** A record that cannot be mapped. It has the `code`, `path` and `value` of the compiler's `MappingError`. */
export class RecordError extends Error {
  constructor(
    readonly code: string,
    readonly path: string,
    readonly value: unknown,
  ) {
    super(`${code} at ${path || 'the record'}`);
    this.name = 'RecordError';
  }
}

/** A pair of types that no record could be mapped through: what the compiler calls a `CompileError`. */
export class PairError extends Error {
  override name = 'PairError';
}

/** Thrown by conversions, which know what is wrong with a value but not where it came from. */
export class BadValue extends Error {
  constructor(readonly code: string) {
    super(code);
  }
}

export function refuse(reason: string): never {
  throw new PairError(reason);
}

export function reject(code: string): never {
  throw new BadValue(code);
}
