import { at, type DeclaredProperty, type JavaType } from '../parse/declarations';
import type { ClassPath } from './class-path';
import { nameOfTarget, type Bindings, type NameResolver, type ResolvedType } from './name-resolver';
import { attempt, Unsupported } from './unsupported';

/** A property, with the type that declares it and what that type's parameters stand for. */
export interface Property extends DeclaredProperty {
  readonly owner: JavaType;
  readonly bindings: Bindings;
}

export interface Layout {
  readonly properties: readonly Property[];
  /** The type and its ancestors, nearest first. */
  readonly lineage: readonly JavaType[];
  /** Why the properties may be incomplete. */
  readonly problem?: string;
}

const HAS_NO_DATA = /^(?:(?:java\.lang\.)?(?:Object|Cloneable|Comparable)|(?:java\.io\.)?Serializable)$/;

/** All the properties of a type, its ancestors' first. */
export function layoutOf(
  root: JavaType,
  rootArguments: readonly ResolvedType[],
  names: NameResolver,
  classPath: ClassPath,
): Layout {
  const properties = new Map<string, Property>();
  const lineage: JavaType[] = [];
  const descendants = new Set<JavaType>();
  let problem: string | undefined;

  function visit(owner: JavaType, typeArguments: readonly ResolvedType[]): void {
    lineage.push(owner);
    descendants.add(owner);
    problem ??= declarationProblem(owner, classPath);
    const bindings = new Map(
      owner.typeParameters.slice(0, typeArguments.length).map((name, i) => [name, typeArguments[i]!]),
    );
    for (const reference of owner.parents) {
      attempt(
        () => visitParent(owner, names.resolve(reference, owner, bindings)),
        (reason) => void (problem ??= at(owner.unit, owner.line, reason)),
      );
    }
    for (const property of owner.properties) {
      const { name, type, line } = property;
      const inherited = properties.get(name);
      // An overriding accessor keeps the annotations of what it overrides.
      const annotations = inherited
        ? new Map([...inherited.annotations, ...property.annotations])
        : property.annotations;
      properties.set(name, { name, type, annotations, line, owner, bindings });
    }
    descendants.delete(owner);
  }

  function visitParent(child: JavaType, { target, arguments: typeArguments }: ResolvedType): void {
    const relation = `${child.simpleName} extends ${nameOfTarget(target)}`;
    if (typeof target === 'string') {
      if (HAS_NO_DATA.test(target)) return;
      throw new Unsupported(`${relation}, whose fields are unknown; add its source to the model's folder`);
    }
    if (descendants.has(target)) throw new Unsupported(`${relation}, and so itself`);
    visit(target, typeArguments);
  }

  visit(root, rootArguments);
  return { properties: [...properties.values()], lineage, problem };
}

export function declarationProblem(type: JavaType, classPath: ClassPath): string | undefined {
  if (type.outer) return declarationProblem(type.outer, classPath);
  const { unit } = type;
  const twin = classPath.topLevel(unit.packageName, type.simpleName).find((other) => other !== type);
  if (!twin) return unit.syntaxError;
  return at(
    unit,
    type.line,
    `${type.name} is also declared in ${twin.unit.path}; leave one out of the model`,
  );
}
