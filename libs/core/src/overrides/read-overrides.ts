import { refuse } from '../diagnostics/refusal';
import { isSchema, scopeOf } from '../schema/scope';
import type { Schema } from '../schema/types';
import { isObject, unknownKeyIn } from '../support/options';
import { type FieldSetting, type Overrides, type PairSettings, type Retag, WAYS_TO_FILL } from './overrides';
import { readTable } from './read-table';

type Given = Record<string, unknown>;
/** Each key's allowed types, as `typeof` names them, or `list` or `true`. */
type Shape = Record<string, string>;

const RETAG: Shape = { tags: 'string', plain: 'boolean' };
const FIELD: Shape = {
  ...RETAG,
  from: 'string',
  constant: 'any',
  formula: 'string',
  compute: 'function',
  ignore: 'true',
  members: 'object',
  table: 'any',
  fallback: 'any',
};
const SOURCE_FIELD: Shape = { ...RETAG, ignore: 'true', spread: 'true' };
const TYPES: Shape = { from: 'string or object', to: 'string or object' };
const FIELDS: Shape = { fields: 'object', sourceFields: 'object' };
const TYPE_OVERRIDES: Shape = { ...FIELDS, targetClass: 'function', factory: 'function', variants: 'object' };
const SHARED: Shape = { nested: 'list', converters: 'list', name: 'string' };
const UPDATE: Shape = { ...FIELDS, ...SHARED, skipNulls: 'boolean', skipAbsent: 'boolean' };
const PAIR: Shape = {
  ...TYPE_OVERRIDES,
  ...SHARED,
  filter: 'string or function',
  preserveReferences: 'boolean',
  reverseOf: 'object',
};

/** Checks and copies a pair's options, which may come from a config file. Refuses the first thing that is wrong. */
export function readOverrides(from: Schema, to: Schema, options: unknown, mode: 'map' | 'update'): Overrides {
  const given = checked(options, mode === 'map' ? PAIR : UPDATE, 'the options');
  const listed = (key: string, shape: Shape) =>
    ((given[key] ?? []) as unknown[]).map((entry, index) =>
      checked(entry, { ...TYPES, ...shape }, `${key}[${index}]`, ['from', 'to']),
    );
  const types = (entry: Given) => ({ from: typeOrName(entry.from), to: typeOrName(entry.to) });
  const within = (type: unknown, outer: Schema) => (isSchema(type) ? type : outer);

  return {
    settings: readSettings(given, from, to),
    nested: listed('nested', TYPE_OVERRIDES).map((entry) => ({
      ...types(entry),
      settings: readSettings(entry, within(entry.from, from), within(entry.to, to)),
    })),
    converters: listed('converters', { convert: 'function' }).map((entry) => ({
      ...types(entry),
      convert: (entry.convert as never) ?? refuse('A converter needs "convert".'),
    })),
    filter: given.filter as Overrides['filter'],
    preserveReferences: given.preserveReferences === true,
    reverseOf: given.reverseOf === undefined ? undefined : readOverrides(to, from, given.reverseOf, 'map'),
    update:
      mode === 'update'
        ? { skipNulls: given.skipNulls === true, skipAbsent: given.skipAbsent === true }
        : undefined,
  };
}

function readSettings(given: Given, from: Schema, to: Schema): PairSettings {
  const { targetClass, factory, variants } = given as Pick<PairSettings, 'targetClass' | 'factory'> & Given;
  if (targetClass && factory) refuse('Give "targetClass" or "factory", not both.');
  if (variants && (targetClass ?? factory ?? given.fields))
    refuse('With "variants", give overrides in each case.');
  return {
    fields: mapOf(given.fields, (entry, name) => readField(entry, `fields.${name}`, to)),
    sourceFields: mapOf(given.sourceFields, (entry, name) =>
      withEnums(checked(entry, SOURCE_FIELD, `sourceFields.${name}`), from),
    ),
    targetClass,
    factory,
    variants: variants === undefined ? undefined : readVariants(variants, from, to),
  };
}

function readField(entry: unknown, where: string, owner: Schema): FieldSetting {
  const given = checked(typeof entry === 'string' ? { from: entry } : entry, FIELD, where);
  const ways = WAYS_TO_FILL.filter((way) => given[way] !== undefined);
  if (ways.length > 1) refuse(`In ${where}: give one of ${ways.map((way) => `"${way}"`).join(' and ')}.`);
  const partner = (name: unknown) =>
    typeof name === 'string' ? name : refuse(`In ${where}: "members" holds names.`);
  return {
    ...withEnums(given, owner),
    ...(given.constant instanceof Date && { constant: new Date(given.constant) }),
    members: given.members === undefined ? undefined : mapOf(given.members, partner),
    table: readTable(given, where),
  };
}

function readVariants(variants: unknown, from: Schema, to: Schema): PairSettings['variants'] {
  const { by, cases } = checked(variants, { by: 'string', cases: 'object' }, 'variants', ['by', 'cases']);
  const readCase = (entry: unknown, value: string) => {
    const given = checked(entry, { ...TYPES, ...TYPE_OVERRIDES }, `variants.cases.${value}`, ['from', 'to']);
    const [source, target] = [typeNear(from, given.from), typeNear(to, given.to)];
    return { from: source, to: target, settings: readSettings(given, source, target) };
  };
  return { by: by as string, cases: mapOf(cases, readCase) };
}

function withEnums(given: Retag, owner: Schema): Retag {
  return { ...given, enums: given.tags === undefined ? undefined : scopeOf(owner).enumsIn(given.tags) };
}

function typeOrName(type: unknown): Schema | string {
  return typeof type === 'string' || isSchema(type)
    ? type
    : refuse('"from" and "to" are each a schema or the name of a type.');
}

function typeNear(neighbour: Schema, given: unknown): Schema {
  const type = typeOrName(given);
  if (typeof type !== 'string') return type;
  const found = scopeOf(neighbour).typesNamed(type);
  return found.length === 1
    ? found[0]!
    : refuse(`The model of ${neighbour.name} has ${found.length} types named ${JSON.stringify(type)}.`);
}

function mapOf<T>(object: unknown, read: (entry: unknown, key: string) => T): Map<string, T> {
  const entries = Object.entries((object ?? {}) as Given).filter(([, entry]) => entry !== undefined);
  return new Map(entries.map(([key, entry]) => [key, read(entry, key)]));
}

function checked(given: unknown, shape: Shape, where: string, required: readonly string[] = []): Given {
  if (!isObject(given)) refuse(`In ${where}: expected an object.`);
  const unknownKey = unknownKeyIn(given, Object.keys(shape));
  if (unknownKey) refuse(`In ${where}: ${unknownKey}`);
  for (const [key, wanted] of Object.entries(shape)) {
    const value = given[key];
    if (value === undefined && required.includes(key)) refuse(`In ${where}: "${key}" is missing.`);
    const actual = Array.isArray(value) ? 'list' : value === null ? 'null' : typeof value;
    const fits =
      wanted === 'any' || (wanted === 'true' ? value === true : wanted.split(' or ').includes(actual));
    if (value !== undefined && !fits)
      refuse(`In ${where}: "${key}" must be ${wanted === 'true' ? '' : 'of type '}${wanted}.`);
  }
  return given;
}
