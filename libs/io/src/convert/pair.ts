import { type CompiledMapper, type Mapper, ModelError, type Schema } from '@fieldcast/core';
import { deferCode, typesInFiles } from '@fieldcast/core/inspect';
import { schemasOf } from '@fieldcast/core/internal';
import { compileWith, type PairReference, type Project } from '@fieldcast/project';
import type { Format } from '../formats/format';
import type { RecordType } from '../read/binder';
import type { Fields } from '../read/problem';
import { mayBeAbsent } from '../read/shapes';

type Overrides = Readonly<Record<string, unknown>>;

/** Two types and the mapper between them. */
export interface Pair {
  readonly mapper: Mapper;
  readonly from: Schema;
  readonly to: Schema;
  readonly compiled: CompiledMapper<object, Fields>;
  /** Source fields that only some variants have, whose columns a file may therefore lack. */
  readonly variantFields?: readonly string[];
  /** The user's own file formats. */
  readonly formats?: readonly Format[];
  /** How another thread gets the same pair, if it can. */
  readonly reference?: () => PairReference;
}

/** Whether the type, or one that it holds, tells an absent key from null. */
const mindsAbsence = (root: Schema) => schemasOf(root).some(({ fields }) => fields.some(mayBeAbsent));

export const sourceOf = ({ mapper, from, to, formats }: Pair): RecordType => ({
  mapper,
  schema: from,
  formats,
  keepsAbsence: mindsAbsence(to),
});
export const targetOf = ({ mapper, to, formats }: Pair): RecordType => ({ mapper, schema: to, formats });

/** They shape objects in memory, and a file gets the mapped fields. */
const ONLY_IN_MEMORY = ['targetClass', 'factory', 'preserveReferences'];

function forFiles(overrides: Overrides): Overrides {
  if (typeof overrides !== 'object' || overrides === null) return overrides;
  const { nested, variants } = overrides as {
    nested?: Overrides[];
    variants?: { cases?: Record<string, Overrides> };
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
export function compileForFiles(mapper: Mapper, from: Schema, to: Schema, overrides: Overrides | undefined) {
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

/** Of a type that an importer could not read at all, every value would be dropped. */
function readable(schema: Schema): Schema {
  const [first] = schema.fields;
  if (first?.type.kind !== 'unsupported' || schema.fields.some(({ type }) => type.kind !== 'unsupported'))
    return schema;
  throw new ModelError(`No field of ${schema.name} can be read: ${first.type.reason}`);
}

export function pairOf(project: Project, from: string, to: string): Pair {
  const { mapper, model } = project;
  // Most files have no row for the general path.
  deferCode(mapper);
  return {
    ...compileForFiles(mapper, readable(model.type(from)), model.type(to), project.pairOptions(from, to)),
    formats: project.formats as readonly Format[],
    reference: () => project.pairReference(from, to),
  };
}

/** What the compiler has to say of a pair, each with the field that it is about. */
export const warningsOf = ({ compiled }: Pair): string[] =>
  compiled.warnings.map(
    ({ type, field, message }) => `${type}${field === undefined ? '' : `.${field}`}: ${message}`,
  );
