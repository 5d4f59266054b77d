import { NO_ANNOTATIONS, type JavaType, type TypeReference } from '../parse/declarations';
import type { ClassPath } from './class-path';
import { LIBRARY_TYPES } from './library-types';
import { Unsupported } from './unsupported';

/** A type in the source, or the qualified name of one outside it. */
export type Target = JavaType | string;

export interface ResolvedType {
  readonly target: Target;
  readonly arguments: readonly ResolvedType[];
  readonly annotations: TypeReference['annotations'];
}

export type Bindings = ReadonlyMap<string, ResolvedType>;

/** What a wildcard stands for, and a type parameter or argument that nothing gives. */
export const ANY_TYPE: ResolvedType = { target: '?', arguments: [], annotations: NO_ANNOTATIONS };

export const nameOfTarget = (target: Target) => (typeof target === 'string' ? target : target.name);

/** Tells what a name means where it is written, by Java's rules of scope. */
export class NameResolver {
  private readonly qualified = new Map<string, JavaType | undefined>();
  private readonly searching = new Set<JavaType>();

  constructor(readonly classPath: ClassPath) {}

  resolve(reference: TypeReference, scope: JavaType, bindings: Bindings): ResolvedType {
    const { name, annotations } = reference;
    const bound = bindings.get(name);
    if (bound) return annotations.size > 0 ? { ...bound, annotations } : bound;
    if (isTypeParameter(name, scope)) return { ...ANY_TYPE, annotations };
    const target = this.find(name, scope) ?? name;
    return {
      target,
      arguments: reference.arguments.map((each) => this.resolve(each, scope, bindings)),
      annotations,
    };
  }

  find(name: string, scope: JavaType): Target | undefined {
    if (LIBRARY_TYPES.has(name)) return name;
    const [first, ...rest] = name.split('.') as [string, ...string[]];
    const start = this.findSimple(first, scope);
    if (typeof start === 'string') return [start, ...rest].join('.');
    return start ? this.descend(start, rest) : this.findQualified(name);
  }

  private findSimple(name: string, scope: JavaType): Target | undefined {
    for (let type: JavaType | undefined = scope; type; type = type.outer) {
      const member = this.member(type, name);
      if (member) return member;
    }
    const { unit } = scope;
    const imported = unit.imports.find((each) => each.endsWith(`.${name}`));
    if (imported) return this.findQualified(imported) ?? imported;
    const neighbour =
      unit.types.find((type) => !type.outer && type.simpleName === name) ??
      this.classPath.topLevel(unit.packageName, name)[0];
    if (neighbour) return neighbour;

    const found = new Set(
      [...unit.wildcardImports, 'java.lang'].map((each) => this.findQualified(`${each}.${name}`)),
    );
    const targets = [...found].filter((target) => target !== undefined);
    if (targets.length > 1) {
      throw new Unsupported(`${name} could be ${targets.map(nameOfTarget).join(' or ')}; import one by name`);
    }
    return targets[0];
  }

  findQualified(name: string): Target | undefined {
    if (LIBRARY_TYPES.has(name)) return name;
    // Inherited members are hidden during a search, so what is found then must not be kept.
    if (this.searching.size > 0) return this.findInSource(name);
    if (!this.qualified.has(name)) this.qualified.set(name, this.findInSource(name));
    return this.qualified.get(name);
  }

  private findInSource(name: string): JavaType | undefined {
    const parts = name.split('.');
    for (let i = 1; i < parts.length; i++) {
      const [top] = this.classPath.topLevel(parts.slice(0, i).join('.'), parts[i]!);
      if (top) return this.descend(top, parts.slice(i + 1));
    }
    return undefined;
  }

  private descend(type: JavaType, names: readonly string[]): JavaType | undefined {
    return names.reduce<JavaType | undefined>((outer, name) => outer && this.member(outer, name), type);
  }

  /** A nested type, declared or inherited. */
  private member(type: JavaType, name: string): JavaType | undefined {
    const own = type.nested.find(({ simpleName }) => simpleName === name);
    // Finding the parent searches this same scope.
    if (own || type.parents.length + type.interfaces.length === 0 || this.searching.has(type)) return own;
    this.searching.add(type);
    try {
      for (const reference of [...type.parents, ...type.interfaces]) {
        const parent = this.find(reference.name, type);
        const inherited = typeof parent === 'object' && this.member(parent, name);
        if (inherited) return inherited;
      }
      return undefined;
    } finally {
      this.searching.delete(type);
    }
  }
}

const isTypeParameter = (name: string, scope: JavaType | undefined): boolean =>
  scope !== undefined && (scope.typeParameters.includes(name) || isTypeParameter(name, scope.outer));
