import type { FieldType, Model, ModelFile, Schema } from '@fieldcast/core';
import { ifAny } from './merge-models';
import { NameFinder } from './name-finder';

/** Cuts parts out of a model file. A batch asks for thousands, so none may take a pass over the whole model. */
export class ModelSubsets {
  readonly #types: NameFinder;
  readonly #enums: NameFinder;
  readonly #plain: NameFinder;
  readonly #variants: NameFinder;
  readonly #warnings: NameFinder;

  constructor(
    private readonly file: ModelFile,
    private readonly model: Model,
  ) {
    this.#types = new NameFinder(model.typeNames);
    this.#enums = new NameFinder(Object.keys(file.enums ?? {}));
    this.#plain = new NameFinder(file.plain ?? []);
    this.#variants = new NameFinder(Object.keys(file.variants ?? {}));
    this.#warnings = new NameFinder(Object.keys(file.warnings ?? {}));
  }

  /** The part that `roots` refer to, with every type and enum that `settings` mentions. */
  of(roots: readonly Schema[], settings: string): ModelFile {
    const { file, model } = this;
    const mentioned = settings ? this.#types.mentionedIn(settings).map((name) => model.type(name)) : [];
    const { types, enums } = reachedFrom([...roots, ...mentioned]);
    const enumNames = this.#enums.among([...enums, ...this.#enums.mentionedIn(settings)]);
    return {
      enums: Object.fromEntries(entriesOf(file.enums, enumNames)),
      types: Object.fromEntries([...types].map((name) => [name, file.types[name] ?? {}])),
      plain: this.#plain.among(types),
      ...ifAny('variants', entriesOf(file.variants, this.#variants.among(types))),
      ...ifAny('warnings', entriesOf(file.warnings, this.#warnings.among(types))),
    };
  }
}

function entriesOf<Value>(all: Readonly<Record<string, Value>> | undefined, names: readonly string[]) {
  return names.flatMap((name): [string, Value][] => (all?.[name] === undefined ? [] : [[name, all[name]]]));
}

function reachedFrom(roots: readonly Schema[]) {
  const types = new Set<string>();
  const enums = new Set<string>();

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
  return { types, enums };
}
