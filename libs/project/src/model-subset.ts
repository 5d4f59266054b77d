import type { FieldType, Model, ModelFile, Schema } from '@fieldcast/core';
import { ifAny } from './merge-models';

/** The part of a model file that `roots` refer to, with every type and enum that `settings` mentions. */
export function modelSubset(file: ModelFile, model: Model, roots: Schema[], settings: string): ModelFile {
  const types = new Set<string>();
  const enums = new Set<string>();
  const mentioned = (name: string) => settings.includes(name.slice(name.lastIndexOf('.') + 1));

  function visitType(type: FieldType): void {
    if (type.kind === 'enum') enums.add(type.enum.name);
    else if (type.kind === 'record') visit(type.schema);
    else if (type.kind === 'list' || type.kind === 'dictionary') visitType(type.item);
  }
  function visit(schema: Schema): void {
    if (types.has(schema.name)) return;
    types.add(schema.name);
    for (const field of schema.fields) {
      visitType(field.type);
      for (const { name } of field.enums.values()) enums.add(name);
    }
    const { cases = [], fallback } = schema.variants ?? {};
    for (const [, type] of cases) visit(type);
    if (fallback) visit(fallback);
  }
  roots.forEach(visit);
  if (settings) for (const name of model.typeNames) if (mentioned(name)) visit(model.type(name));

  const declaredEnums = Object.entries(file.enums ?? {});
  return {
    enums: Object.fromEntries(declaredEnums.filter(([name]) => enums.has(name) || mentioned(name))),
    types: Object.fromEntries([...types].map((name) => [name, file.types[name] ?? {}])),
    plain: (file.plain ?? []).filter((name) => types.has(name)),
    ...ifAny(
      'variants',
      Object.entries(file.variants ?? {}).filter(([name]) => types.has(name)),
    ),
    ...ifAny(
      'warnings',
      Object.entries(file.warnings ?? {}).filter(([name]) => types.has(name)),
    ),
  };
}
