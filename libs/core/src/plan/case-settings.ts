import { parseScalar } from '../execution/parse-scalar';
import { fieldNamed } from '../match/find-field';
import type { NameReader } from '../names/name-reader';
import { type FieldSetting, type PairSettings, saysHowToFill } from '../overrides/overrides';
import { familyOf } from '../schema/read-variants';
import { scalarKindOf } from '../schema/type-expression';
import type { Schema, Variants } from '../schema/types';
import type { PairRequest } from './plan';

/** A side of one case. `variants` are those that it was chosen from, and `value` is what chooses it there. */
export interface Choice {
  readonly schema: Schema;
  readonly variants?: Variants;
  readonly value?: string;
}

/** The overrides of source fields that one type of a family has. */
export function sourceFieldsIn(
  schema: Schema,
  { sourceFields }: PairSettings,
  names: NameReader,
): PairSettings['sourceFields'] {
  return new Map([...sourceFields].filter(([path]) => hasField([schema], path, names)));
}

/** An override of the whole pair goes to each case that has its fields. One that none has goes to all, to be reported. */
export function settingsOfCase(
  { from, to, settings }: PairRequest,
  source: Schema,
  target: Schema,
  listed: PairSettings | undefined,
  names: NameReader,
): PairSettings {
  if (settings.fields.size + settings.sourceFields.size === 0 && !listed) return settings;
  const fits = (path: string | undefined, own: Schema, outer: Schema) =>
    path === undefined ||
    hasField(own === outer ? [own] : familyOf(own), path, names) ||
    !hasField(familyOf(outer), path, names);
  const fields = [...settings.fields].filter(
    ([path, setting]) => fits(path, target, to) && fits(setting.from, source, from),
  );
  const sourceFields = [...settings.sourceFields].filter(([path]) => fits(path, source, from));
  const maker = (listed?.targetClass ?? listed?.factory) ? listed : settings;
  return {
    ...maker,
    variants: listed?.variants,
    fields: new Map([...fields, ...(listed?.fields ?? [])]),
    sourceFields: new Map([...sourceFields, ...(listed?.sourceFields ?? [])]),
  };
}

function hasField(schemas: readonly Schema[], path: string, names: NameReader): boolean {
  return schemas.some((schema) =>
    [path, path.split('.', 1)[0]!].some((name) => fieldNamed(names.fieldsOf(schema), name)),
  );
}

/** The target's key gets the value that chooses its case, unless it would get just that from the source. */
export function withKey(
  settings: PairSettings,
  source: Choice,
  { schema, variants, value }: Choice,
  chooser: string,
): PairSettings {
  const key = schema.fields.find(({ name }) => name === variants?.by);
  if (!key || value === undefined) return settings;
  const given = settings.fields.get(key.name);
  const isCarried =
    value === source.value &&
    source.schema.fields.some(({ name, type }) => name === key.name && name === chooser && type === key.type);
  if (given?.from === undefined && (isCarried || saysHowToFill(given))) return settings;
  const kind = scalarKindOf(key.type);
  const setting: FieldSetting = {
    constant: (kind && kind !== 'Date' ? parseScalar(kind, value) : undefined) ?? value,
  };
  return { ...settings, fields: new Map([...settings.fields, [key.name, setting]]) };
}
