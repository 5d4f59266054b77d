import type { Helper } from '../ir/nodes';

/** A function body that starts with a module scope's preamble, and the helpers that it expects. */
export interface GeneratedCode {
  readonly source: string;
  readonly helpers: readonly Helper['run'][];
}

// V8 keeps the source of what it compiles, even after the mapper is evicted, unless it has a tagged template.
const UNCACHEABLE = '\nif (false) helpers``;';

let allowed: boolean | undefined;

/** False under a content security policy without `unsafe-eval`, or Node's flag to the same effect. */
export function canGenerateCode(): boolean {
  if (allowed === undefined) {
    try {
      allowed = instantiate({ source: 'return true;', helpers: [] }) === true;
    } catch {
      allowed = false;
    }
  }
  return allowed;
}

/** The only place where text becomes running code. */
export function instantiate({ source, helpers }: GeneratedCode): unknown {
  // eslint-disable-next-line @typescript-eslint/no-implied-eval
  const factory = new Function('helpers', source + UNCACHEABLE) as (helpers: readonly unknown[]) => unknown;
  return factory(helpers);
}
