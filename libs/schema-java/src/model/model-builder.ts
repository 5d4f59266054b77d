import type { EnumDefinition, FieldDefinition, ModelFile, Rule, VariantsDefinition } from '@fieldcast/core';
import type { JavaType } from '../parse/declarations';
import { layoutOf, type Layout } from '../properties/layout';
import type { ClassPath } from '../resolve/class-path';
import { declarationProblem, lineageOf, subtypesOf, type Lineage } from '../resolve/lineage';
import { nameOfTarget, NameResolver, type ResolvedType } from '../resolve/name-resolver';
import { attempt, Unsupported } from '../resolve/unsupported';
import type { Serializer } from '../serializer';
import { readEnum, type JavaEnum } from './enum-definition';
import { FieldReader } from './field-reader';
import type { Declarer, Usage } from './form';
import { defineRecord, type RecordUse } from './record-definition';
import { announcesSubtypes } from './subtypes';

/** `class Node<T> { Node<List<T>> next; }` would otherwise make new types for ever. */
const MAX_TYPE_ARGUMENT_DEPTH = 6;
const RESERVED_NAMES = /^(?:Date|string|int32|int64|float64|decimal|json)$/;

/** Collects the given types and all that they refer to. */
export class ModelBuilder implements Declarer {
  readonly names: NameResolver;
  private readonly fields: FieldReader;
  private readonly layouts = new Map<string, Layout>();
  private readonly subtypes = new Map<Lineage, readonly Layout[]>();
  private readonly records = new Map<string, RecordUse>();
  private readonly pending = new Set<string>();
  private readonly enums = new Map<string, JavaEnum>();

  constructor(
    classPath: ClassPath,
    rules: readonly Rule[],
    readonly serializer: Serializer | undefined,
  ) {
    this.names = new NameResolver(classPath);
    this.fields = new FieldReader(this, rules);
  }

  build(roots: readonly JavaType[]): ModelFile {
    for (const root of roots.filter(({ kind }) => kind !== 'annotation')) {
      // A root that cannot be declared is reported by the fields that use it.
      attempt<unknown>(
        () => (root.kind === 'enum' ? this.declareEnum(root) : this.enqueue(this.layoutOf(root, []))),
        () => undefined,
      );
    }
    const types = new Map<string, Record<string, FieldDefinition>>();
    const variants = new Map<string, VariantsDefinition>();
    const warnings = new Map<string, string>();
    // The set grows while it is read, as fields bring in more types.
    for (const name of this.pending) {
      this.pending.delete(name);
      const definition = defineRecord(this.records.get(name)!, this.fields, this);
      types.set(name, Object.fromEntries(definition.fields));
      if (definition.variants) variants.set(name, definition.variants);
      if (definition.warning) warnings.set(name, definition.warning);
    }
    const enums = [...this.enums].map(([name, each]): [string, EnumDefinition] => [name, each.definition]);
    return {
      version: 1,
      enums: Object.fromEntries(enums),
      types: Object.fromEntries(types),
      ...(variants.size > 0 && { variants: Object.fromEntries(variants) }),
      ...(warnings.size > 0 && { warnings: Object.fromEntries(warnings) }),
    };
  }

  problemOf(type: JavaType): string | undefined {
    const layout = this.records.get(type.name)?.layout;
    return this.serializer && layout?.collection ? undefined : layout?.problem;
  }

  layoutOf(type: JavaType, typeArguments: readonly ResolvedType[]): Layout {
    const name = instanceName(type.name, typeArguments, 0);
    let layout = this.layouts.get(name);
    if (!layout) {
      layout = layoutOf(lineageOf(type, typeArguments, this.names), this.names, this.serializer);
      this.layouts.set(name, layout);
    }
    return layout;
  }

  subtypesOf(lineage: Lineage): readonly Layout[] {
    let found = this.subtypes.get(lineage);
    if (!found) {
      found = subtypesOf(lineage, this.names).map(({ type, typeArguments }) =>
        this.layoutOf(type, typeArguments),
      );
      this.subtypes.set(lineage, found);
    }
    return found;
  }

  declareRecord(layout: Layout, usage?: Usage): string {
    if (layout.problem) throw new Unsupported(`${layout.type.name} cannot be read: ${layout.problem}`);
    const name = this.enqueue(layout, usage);
    const use = this.records.get(name)!;
    if (!use.heldByField && this.subtypesOf(layout).length > 0) {
      use.heldByField = true;
      this.pending.add(name);
    }
    return name;
  }

  declareCase(layout: Layout, usage?: Usage): string {
    return this.enqueue(layout, usage);
  }

  declareEnum(type: JavaType): JavaEnum {
    const problem = declarationProblem(type, this.names.classPath);
    if (problem) throw new Unsupported(`${type.name} cannot be read: ${problem}`);
    const found = this.enums.get(type.name) ?? readEnum(this.layoutOf(type, []), this.names, this.serializer);
    this.enums.set(modelName(type, []), found);
    return found;
  }

  declareLibraryEnum(name: string, members: readonly string[]): void {
    this.enums.set(name, { definition: members });
  }

  private enqueue(layout: Layout, usage?: Usage): string {
    const { type, properties, marks } = layout;
    const name = modelName(type, layout.typeArguments) + (usage ? `(${usage.label})` : '');
    if (this.records.has(name)) return name;
    const isEmpty = type.kind === 'interface' && properties.length === 0 && !type.unit.syntaxError;
    const hasCases = () =>
      announcesSubtypes(type) ||
      marks.has('JsonTypeInfo') ||
      ((usage ?? this.serializer) && this.subtypesOf(layout).length > 0);
    if (isEmpty && !hasCases())
      throw new Unsupported(`the interface ${type.name} has no getters; declare a class or a record`);
    this.records.set(name, { layout, usage, heldByField: false });
    this.pending.add(name);
    return name;
  }
}

function modelName(type: JavaType, typeArguments: readonly ResolvedType[]): string {
  if (RESERVED_NAMES.test(type.name)) {
    throw new Unsupported(`${type.name} is the name of a built-in type; put it in a package`);
  }
  return instanceName(type.name, typeArguments, 0);
}

/** `Page<Order>` is `Page(Order)`, since angle brackets belong to type expressions. */
function instanceName(name: string, typeArguments: readonly ResolvedType[], depth: number): string {
  const base = name.replace('[]', 'Array').replace('?', 'Any');
  if (typeArguments.length === 0) return base;
  if (depth > MAX_TYPE_ARGUMENT_DEPTH) throw new Unsupported('its type arguments nest without end');
  const names = typeArguments.map(({ target, arguments: inner, annotations }) =>
    [
      ...[...annotations.keys()].map((each) => `@${each}`),
      instanceName(nameOfTarget(target), inner, depth + 1),
    ].join(' '),
  );
  return `${base}(${names.join(', ')})`;
}
