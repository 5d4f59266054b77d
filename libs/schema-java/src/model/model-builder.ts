import type { EnumDefinition, FieldDefinition, ModelFile, Rule } from '@fieldcast/core';
import { at, type JavaType } from '../parse/declarations';
import type { ClassPath } from '../resolve/class-path';
import { declarationProblem, layoutOf, type Layout } from '../resolve/inheritance';
import { nameOfTarget, NameResolver, type ResolvedType } from '../resolve/name-resolver';
import { attempt, Unsupported } from '../resolve/unsupported';
import { dataKey } from './data-keys';
import { readEnum, type JavaEnum } from './enum-definition';
import { FieldReader } from './field-reader';
import type { Declarer } from './type-expression';

/** `class Node<T> { Node<List<T>> next; }` would otherwise make new types for ever. */
const MAX_TYPE_ARGUMENT_DEPTH = 6;
/** Stands for the fields that could not be read, so that the type never looks complete. */
const UNKNOWN_FIELDS = '(unknown fields)';
const RESERVED_NAMES = /^(?:Date|string|int32|int64|float64|decimal)$/;

/** Collects the given types and all that they refer to. */
export class ModelBuilder implements Declarer {
  private readonly names: NameResolver;
  private readonly fields: FieldReader;
  private readonly layouts = new Map<string, Layout>();
  private readonly enums = new Map<string, JavaEnum>();

  constructor(
    private readonly classPath: ClassPath,
    rules: readonly Rule[],
  ) {
    this.names = new NameResolver(classPath);
    this.fields = new FieldReader(classPath, this.names, this, rules);
  }

  build(roots: readonly JavaType[]): ModelFile {
    for (const root of roots) {
      // A root that cannot be declared is reported by the fields that use it.
      attempt<unknown>(
        () => (root.kind === 'enum' ? this.declareEnum(root) : this.enqueue(root, [])),
        () => undefined,
      );
    }
    const types: [string, Record<string, FieldDefinition>][] = [];
    // The map grows while it is read, as fields bring in more types.
    for (const [name, layout] of this.layouts) types.push([name, this.fieldsOf(layout)]);
    const enums = [...this.enums].map(([name, each]): [string, EnumDefinition] => [name, each.definition]);
    return { version: 1, enums: Object.fromEntries(enums), types: Object.fromEntries(types) };
  }

  problemOf(type: JavaType): string | undefined {
    return this.layouts.get(type.name)?.problem;
  }

  declareRecord(type: JavaType, typeArguments: readonly ResolvedType[]): string {
    const name = this.enqueue(type, typeArguments);
    const { problem } = this.layouts.get(name)!;
    if (problem) throw new Unsupported(`${type.name} cannot be read: ${problem}`);
    return name;
  }

  declareEnum(type: JavaType): JavaEnum {
    const problem = declarationProblem(type, this.classPath);
    if (problem) throw new Unsupported(`${type.name} cannot be read: ${problem}`);
    const found = this.enums.get(type.name) ?? readEnum(type);
    this.enums.set(modelName(type, []), found);
    return found;
  }

  declareLibraryEnum(name: string, members: readonly string[]): void {
    this.enums.set(name, { definition: members });
  }

  private enqueue(type: JavaType, typeArguments: readonly ResolvedType[]): string {
    const name = modelName(type, typeArguments);
    if (this.layouts.has(name)) return name;
    const layout = layoutOf(type, typeArguments, this.names, this.classPath);
    if (type.kind === 'interface' && layout.properties.length === 0 && !type.unit.syntaxError) {
      throw new Unsupported(`the interface ${type.name} has no getters; declare a class or a record`);
    }
    this.layouts.set(name, layout);
    return name;
  }

  private fieldsOf({ properties, lineage, problem }: Layout): Record<string, FieldDefinition> {
    if (problem) {
      const names = [...properties.map(({ name }) => name).filter(Boolean), UNKNOWN_FIELDS];
      return Object.fromEntries(names.map((name) => [name, { unsupported: problem }]));
    }
    const fields = new Map<string, FieldDefinition>();
    for (const property of properties) {
      let key: string | undefined = property.name;
      attempt(
        () => {
          key = dataKey(property, lineage);
          if (key === undefined) return;
          if (fields.has(key)) throw new Unsupported(`two fields have the key "${key}"; rename one`);
          fields.set(key, this.fields.read(property, key));
        },
        (reason) => void fields.set(key!, { unsupported: at(property.owner.unit, property.line, reason) }),
      );
    }
    return Object.fromEntries(fields);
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
