import { loadModel, type ModelFile, type Schema } from '@fieldcast/core';

/** The type with only the fields on these paths. Mapping to it shows what becomes of them, whatever others do. */
export function projectionOf(
  modelFile: ModelFile,
  schema: Schema,
  paths: readonly (readonly string[])[],
): Schema {
  const trimmed = new Map<string, Set<string>>();
  for (const path of paths) {
    let owner: Schema | undefined = schema;
    for (const step of path) {
      if (!owner) break;
      trimmed.set(owner.name, (trimmed.get(owner.name) ?? new Set<string>()).add(step));
      const type: Schema['fields'][number]['type'] | undefined = owner.fields.find(
        ({ name }) => name === step,
      )?.type;
      owner = type?.kind === 'record' ? type.schema : undefined;
    }
  }
  const only = <Value>(record: Readonly<Record<string, Value>> = {}, keeps: (key: string) => boolean) =>
    Object.fromEntries(Object.entries(record).filter(([key]) => keeps(key)));
  const types = [...trimmed].map(
    ([name, kept]) => [name, only(modelFile.types[name], (field) => kept.has(field))] as const,
  );
  const variants = only(modelFile.variants, (name) => !trimmed.has(name));
  return loadModel({
    ...modelFile,
    variants,
    types: { ...modelFile.types, ...Object.fromEntries(types) },
  }).type(schema.name);
}
