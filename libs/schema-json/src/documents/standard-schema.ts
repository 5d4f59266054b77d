import { ModelError } from '@fieldcast/core';

/** The part of Standard JSON Schema (standardschema.dev) that is used here. */
interface StandardSchema {
  readonly '~standard': {
    readonly vendor: string;
    readonly jsonSchema?: {
      readonly output: (options: { target: string; libraryOptions?: object }) => object;
    };
  };
}

export type OutputOf<Source> = Source extends { readonly '~standard': { readonly types?: infer Types } }
  ? NonNullable<Types> extends { readonly output: infer Output }
    ? Output
    : Record<string, unknown>
  : Record<string, unknown>;

interface ZodContext {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: Record<string, unknown>;
}

const DATE = { 'x-fieldcast': 'Date' };
const BIGINT = { 'x-fieldcast': 'int64' };
const FOREIGN = { 'x-fieldcast': 'unknown' };
const ZOD_TYPES = new Map([
  ['date', DATE],
  ['bigint', BIGINT],
  ...['custom', 'map', 'set', 'file', 'symbol', 'nan', 'transform'].map((type) => [type, FOREIGN] as const),
]);

// JSON Schema has no Date or bigint, and each library throws on them unless told what to write.
const LIBRARY_OPTIONS = new Map<string, object>([
  [
    'zod',
    {
      unrepresentable: 'any',
      override({ zodSchema, jsonSchema }: ZodContext) {
        Object.assign(jsonSchema, ZOD_TYPES.get(zodSchema._zod.def.type));
      },
    },
  ],
  [
    'arktype',
    {
      fallback: {
        date: () => DATE,
        proto: () => FOREIGN,
        domain: ({ domain }: { domain: string }) => (domain === 'bigint' ? BIGINT : FOREIGN),
        default: ({ base }: { base: object }) => base,
      },
    },
  ],
]);

// zod hangs a hidden `~standard` on the JSON Schema that it writes, too.
export const isStandardSchema = (source: object): source is StandardSchema =>
  '~standard' in source && !Object.hasOwn(source, '$schema');

export function jsonSchemaOf(source: StandardSchema): object {
  const { vendor, jsonSchema } = source['~standard'];
  if (!jsonSchema) {
    throw new ModelError(
      `This ${vendor} type has no Standard JSON Schema. Convert it to JSON Schema and pass that.`,
    );
  }
  try {
    return jsonSchema.output({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS.get(vendor) });
  } catch (error) {
    throw new ModelError(`${vendor} cannot write this type as JSON Schema: ${(error as Error).message}`);
  }
}
