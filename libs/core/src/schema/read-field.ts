import { parseScalar } from '../execution/parse-scalar';
import { isObject, unknownKeyIn } from '../support/options';
import { ModelError } from './model-error';
import { formatType, scalarKindOf } from './type-expression';
import type { Enum, Field, FieldDetails, FieldType } from './types';

/** The keys of a field that are copied as they are given, with their types as `typeof` names them. */
const DETAILS = {
  optional: 'boolean',
  omitEmpty: 'boolean',
  absentAs: 'string or number or boolean',
  fixed: 'string or number or boolean',
  aliases: 'object',
  column: 'string',
  lenient: 'boolean',
  extraKeys: 'boolean',
  warning: 'string',
} satisfies Record<keyof FieldDetails, string>;

const FIELD_KEYS = {
  type: 'string',
  tags: 'string',
  plain: 'boolean',
  primitive: 'boolean',
  enums: 'object',
  unsupported: 'string',
  ...DETAILS,
};

interface FieldObject extends FieldDetails {
  type?: string;
  tags?: string;
  plain?: boolean;
  primitive?: boolean;
  enums?: Record<string, unknown>;
  unsupported?: string;
}

interface Declared {
  typeOf(expression: string): FieldType;
  enumsIn(words: string, aliases?: Record<string, unknown>): ReadonlyMap<string, Enum>;
}

export function readField(name: string, definition: unknown, plainType: boolean, declared: Declared): Field {
  const given = typeof definition === 'string' ? { type: definition } : checkFieldObject(definition);
  const { tags = '', plain = plainType, primitive = false, unsupported } = given;
  const type: FieldType =
    unsupported === undefined
      ? declared.typeOf(given.type!)
      : { kind: 'unsupported', reason: unsupported, nullable: false };
  const field = {
    name,
    type,
    tags,
    plain,
    primitive,
    enums: declared.enumsIn(`${name}_${tags}`, given.enums),
  };
  const details = typeof definition === 'string' ? undefined : detailsOf(given);
  if (!details) return field;
  if (details.fixed !== undefined) Object.assign(details, { absentAs: details.fixed, optional: false });
  checkDetails(details, type);
  if (details.aliases) details.aliases = Object.freeze([...details.aliases]);
  return { ...field, ...details, ...(details.omitEmpty && { optional: true }) };
}

/** The details that a field has, if any. */
export function detailsOf(field: FieldDetails): Writable<FieldDetails> | undefined {
  let details: Record<string, unknown> | undefined;
  for (const key in field) {
    const value = field[key as keyof FieldDetails];
    if (Object.hasOwn(DETAILS, key) && value !== undefined) (details ??= {})[key] = value;
  }
  return details;
}

type Writable<T> = { -readonly [Key in keyof T]: T[Key] };

function checkDetails({ aliases = [], absentAs, fixed, extraKeys }: FieldDetails, type: FieldType): void {
  const listed: unknown = aliases;
  if (!Array.isArray(listed) || listed.some((alias) => typeof alias !== 'string'))
    throw new ModelError('"aliases" must be a list of names.');
  if (extraKeys && type.kind !== 'dictionary')
    throw new ModelError('A field with "extraKeys" needs a type such as "Record<json>".');
  if (absentAs === undefined) return;
  const kind = scalarKindOf(type);
  const value = kind && kind !== 'Date' ? parseScalar(kind, String(absentAs)) : undefined;
  if (value === undefined || (type.kind === 'enum' && !type.enum.members.includes(String(value))))
    throw new ModelError(
      `"${fixed === undefined ? 'absentAs' : 'fixed'}" cannot be ${JSON.stringify(absentAs)} for the type ${formatType(type)}.`,
    );
}

function checkFieldObject(definition: unknown): FieldObject {
  if (!isObject(definition) || (definition.type ?? definition.unsupported) === undefined) {
    throw new ModelError('Give a type such as "string", or an object with a "type".');
  }
  const unknownKey = unknownKeyIn(definition, Object.keys(FIELD_KEYS));
  if (unknownKey) throw new ModelError(unknownKey);
  for (const [key, value] of Object.entries(definition)) {
    const wanted = FIELD_KEYS[key as keyof typeof FIELD_KEYS];
    if (value !== undefined && !wanted.includes(typeof value))
      throw new ModelError(`"${key}" must be of type ${wanted}.`);
  }
  return definition;
}
