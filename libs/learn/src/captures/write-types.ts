// The types of two files that have no model.
import { type FieldDefinition, loadModel, type Mapper, type ModelFile } from '@fieldcast/core';
import { describeFields } from '@fieldcast/core/inspect';
import type { ReadOptions } from '@fieldcast/io/settings';
import type { Format } from '@fieldcast/io/format';
import type { Setup } from '@fieldcast/project';
import { sampleRows } from '@fieldcast/io/records';
import { without } from '../overrides';
import { present } from '../search/counting';
import type { Row } from '../trials/leaves';

/** The type of one file, with the types nested in it. */
export interface FileType {
  readonly model: ModelFile;
  readonly name: string;
  /** Whether its cells are all text, so that the values must tell which are numbers. */
  readonly isText: boolean;
  readonly hasDecimalCommas?: boolean;
}

/** Fewer records say too little of what tomorrow's will hold. */
const FEWEST_FOR_NUMBERS = 50;
/** Only values that are written back just as they came. */
const NARROWER = [
  ['int64', /^(0|-?[1-9]\d{0,17})$/],
  ['decimal', /^(?!-0(\.0+)?$)-?(0|[1-9]\d*)(\.\d+)?$/],
  ['boolean', /^(true|false)$/],
] as const;

/** A type that reads every record of the file, and changes no value. It has no tags, since those are learnt. */
export async function readType(
  file: string,
  name: string,
  { mapper, formats }: Setup,
  options: ReadOptions,
): Promise<FileType> {
  const read = { ...options, formats: formats as readonly Format[] };
  const { columns, decimalMark, model: own } = await sampleRows(file, read, 1);
  if (columns && !own) {
    const fields = Object.fromEntries(
      columns.filter((column) => column.trim() !== '').map((column) => [column, 'string?']),
    );
    return {
      model: { types: { [name]: fields } },
      name,
      isText: true,
      hasDecimalCommas: decimalMark === ',',
    };
  }
  const { inferModel } = await import('@fieldcast/schema-infer');
  const inferred = await inferModel(file, { name, mapper, read });
  const loosen = (definition: FieldDefinition): FieldDefinition => {
    if (typeof definition === 'string')
      return definition
        .replace(/^int32\b/, 'int64')
        .replace(/^Date\b/, columns ? 'Date' : 'string')
        .replace(/^(?!json$)(.*[^?])$/, '$1?');
    if (!('type' in definition)) return definition;
    const { type, ...details } = without(definition, 'tags', 'plain');
    return Object.keys(details).length > 0 ? { ...details, type: loosen(type) as string } : loosen(type);
  };
  const types = mapValues(inferred.model.types, (fields) => mapValues(fields, loosen));
  return { model: { ...inferred.model, types }, name: inferred.name, isText: false };
}

/** Gives the columns of a table the narrowest types that hold these rows. */
export function narrowed(
  { model, name, isText, hasDecimalCommas }: FileType,
  rows: readonly Row[],
): ModelFile {
  if (!isText || rows.length < FEWEST_FOR_NUMBERS) return model;
  const fields = Object.keys(model.types[name]!).map((column, at) => {
    const values = present(rows.map((row) => row[at]));
    const fits = ([type, spelling]: (typeof NARROWER)[number]) =>
      !(type === 'decimal' && hasDecimalCommas) &&
      values.length > 0 &&
      values.every((value) => typeof value === 'string' && spelling.test(value));
    return [column, `${NARROWER.find(fits)?.[0] ?? 'string'}?`] as const;
  });
  return { types: { [name]: Object.fromEntries(fields) } };
}

/** One model of both. A name that `mapper` would read as tags by accident is declared plain. */
export function joinModels(models: readonly ModelFile[], mapper: Mapper): ModelFile {
  const types = Object.fromEntries(models.flatMap((model) => Object.entries(model.types)));
  const enums = Object.fromEntries(models.flatMap((model) => Object.entries(model.enums ?? {})));
  const joined = { ...(Object.keys(enums).length > 0 && { enums }), types };
  const loaded = loadModel(joined);
  const guarded = mapValues(types, (fields, type) => {
    const tagged = describeFields(mapper, loaded.type(type))
      .filter(({ id, field }) => id !== field.name)
      .map(({ field }) => field.name);
    return mapValues(fields, (definition, field) =>
      tagged.includes(field)
        ? { ...(typeof definition === 'string' ? { type: definition } : definition), plain: true }
        : definition,
    );
  });
  return { ...joined, types: guarded };
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  change: (value: From, key: string) => To,
): Record<string, To> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}
