import { at, type JavaType, type TypeReference } from '../parse/declarations';
import type { ClassPath } from './class-path';
import { LIBRARY_TYPES } from './library-types';
import { marksOf, mergeMarks, type Marks } from './marks';
import { nameOfTarget, type Bindings, type NameResolver, type ResolvedType } from './name-resolver';
import { attempt, Unsupported } from './unsupported';

/** A type, with what its parameters stand for. */
export interface Ancestor {
  readonly type: JavaType;
  readonly bindings: Bindings;
  readonly marks: Marks;
}

export interface Lineage {
  readonly type: JavaType;
  readonly typeArguments: readonly ResolvedType[];
  /** The type and all that it extends or implements in the source, nearest first. */
  readonly ancestors: readonly Ancestor[];
  /** The type and what it extends, the farthest first: the order of their fields. */
  readonly chain: readonly Ancestor[];
  /** The annotations of all the ancestors, as Jackson inherits them. */
  readonly marks: Marks;
  /** The list or map of the library that it extends. */
  readonly collection?: ResolvedType;
  /** Why its members may be incomplete. */
  readonly problem?: string;
}

const HAS_NO_DATA = /^(?:(?:java\.lang\.)?(?:Object|Cloneable|Comparable)|(?:java\.io\.)?Serializable)$/;

export function lineageOf(
  root: JavaType,
  rootArguments: readonly ResolvedType[],
  names: NameResolver,
): Lineage {
  const ancestors = new Map<JavaType, Ancestor>();
  const chain: Ancestor[] = [];
  const descendants = new Set<JavaType>();
  let collection: ResolvedType | undefined;
  let problem: string | undefined;

  function visit(type: JavaType, typeArguments: readonly ResolvedType[], extended: boolean): void {
    if (ancestors.has(type)) return;
    const bindings = new Map(
      type.typeParameters.slice(0, typeArguments.length).map((name, i) => [name, typeArguments[i]!]),
    );
    const ancestor = { type, bindings, marks: marksOf(type.annotations, type, names) };
    ancestors.set(type, ancestor);
    descendants.add(type);
    if (extended) problem ??= declarationProblem(type, names.classPath);
    for (const reference of type.interfaces) visitParent(ancestor, reference, false);
    for (const reference of type.parents) visitParent(ancestor, reference, extended);
    if (extended) chain.push(ancestor);
    descendants.delete(type);
  }

  /** An interface has no fields, so it does no harm if one is unknown. */
  function visitParent({ type, bindings }: Ancestor, reference: TypeReference, extended: boolean): void {
    attempt(
      () => {
        const parent = names.resolve(reference, type, bindings);
        const { target } = parent;
        const relation = `${type.simpleName} extends ${nameOfTarget(target)}`;
        if (typeof target !== 'string') {
          if (descendants.has(target)) throw new Unsupported(`${relation}, and so itself`);
          return visit(target, parent.arguments, extended);
        }
        if (HAS_NO_DATA.test(target)) return;
        const shape = LIBRARY_TYPES.get(target)?.shape;
        if ((shape === 'list' || shape === 'map') && target !== 'java.lang.Iterable') collection = parent;
        throw new Unsupported(`${relation}, whose fields are unknown; add its source to the model's folder`);
      },
      (reason) => void (extended && (problem ??= at(type.unit, type.line, reason))),
    );
  }

  visit(root, rootArguments, true);
  const nearestFirst = [...ancestors.values()];
  const marks = mergeMarks(nearestFirst.map((each) => each.marks));
  return {
    type: root,
    typeArguments: rootArguments,
    ancestors: nearestFirst,
    chain,
    marks,
    collection,
    problem,
  };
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

/** Every type of the source that extends or implements this one, directly or not. */
export function subtypesOf(base: Lineage, names: NameResolver): Lineage[] {
  const found = new Map([[base.type, base]]);
  for (const { type, marks } of found.values()) {
    // The search covers the given files only, and these names also lead to the files beside them.
    const named = [
      ...type.permitted.map(({ name }) => names.find(name, type)),
      ...(marks.get('JsonSubTypes')?.nested() ?? []).map((entry) => entry.type()),
    ];
    for (const candidate of [...named, ...names.classPath.mayExtend(type)]) {
      if (typeof candidate !== 'object' || found.has(candidate)) continue;
      const inherited = lineageOf(candidate, [], names).ancestors.some((each) => each.type === type);
      if (inherited) found.set(candidate, lineageOf(candidate, argumentsFor(candidate, found, names), names));
    }
  }
  return [...found.values()].slice(1);
}

/** Beside a `Result<Order>`, the `T` of `Ok<T> implements Result<T>` is `Order`. */
function argumentsFor(
  type: JavaType,
  known: ReadonlyMap<JavaType, Lineage>,
  names: NameResolver,
): ResolvedType[] {
  const bound = type.typeParameters.map((parameter) =>
    [...type.parents, ...type.interfaces]
      .map((reference) => {
        const parent = names.find(reference.name, type);
        const position = reference.arguments.findIndex(({ name }) => name === parameter);
        return typeof parent === 'object' ? known.get(parent)?.typeArguments[position] : undefined;
      })
      .find(Boolean),
  );
  return bound.every((each) => each !== undefined) ? bound : [];
}
