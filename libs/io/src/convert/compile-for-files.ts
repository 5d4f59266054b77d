import type { CompiledMapper, Mapper, Schema } from '@fieldcast/core';
import { typesInFiles } from '@fieldcast/core/inspect';
import type { PairOptions } from '@fieldcast/project';
import { compileWith } from '@fieldcast/project';
import type { Fields } from '../read/record-reader';

/** They shape objects in memory, and a file gets the mapped fields. */
const ONLY_IN_MEMORY = ['targetClass', 'factory', 'preserveReferences'];

function forFiles(overrides: PairOptions): PairOptions {
  if (typeof overrides !== 'object' || overrides === null) return overrides;
  const { nested, variants } = overrides as {
    nested?: PairOptions[];
    variants?: { cases?: Record<string, PairOptions> };
  };
  const cases =
    variants?.cases && Object.entries(variants.cases).map(([key, pair]) => [key, forFiles(pair)] as const);
  return {
    ...Object.fromEntries(Object.entries(overrides).filter(([key]) => !ONLY_IN_MEMORY.includes(key))),
    ...(Array.isArray(nested) && { nested: nested.map(forFiles) }),
    ...(cases && { variants: { ...variants, cases: Object.fromEntries(cases) } }),
  };
}

/** A pair's mapper, with the types by which its files are read and written. */
export function compileForFiles(
  mapper: Mapper,
  from: Schema,
  to: Schema,
  overrides: PairOptions | undefined,
) {
  const compiled: CompiledMapper<object, Fields> = compileWith(
    mapper,
    from,
    to,
    overrides && forFiles(overrides),
  );
  const types = typesInFiles(compiled);
  const common = new Set(from.fields.map(({ name }) => name));
  const variantFields = types.from.fields.map(({ name }) => name).filter((name) => !common.has(name));
  return { mapper, compiled, ...types, variantFields };
}
