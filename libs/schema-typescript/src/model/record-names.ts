import type ts from 'typescript';
import type { Declared } from '../program/declared-types';
import { alternativesOf } from './enums';
import { presentIn } from './kinds';
import type { TypeNames } from './type-names';

/** `interface Node<T> { next: Node<T[]> }` would otherwise make new types for ever. */
const MAX_SELF_NESTING = 4;

/** One object type, or the members of a union. */
export type Members = readonly ts.Type[];

/** Where a type was met. */
export interface Place {
  readonly node: ts.Node;
  /** The declarations of the unnamed types on the way here. */
  readonly trail: readonly ts.Symbol[];
}

/** The model's record types, each under one name however it is reached. */
export class RecordNames {
  /** Grows as fields bring in more types. */
  readonly wanted = new Map<string, Place & { readonly members: Members }>();
  private readonly ids = new Map<ts.Type, number>();
  private readonly byKey = new Map<string, string>();

  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly typeNames: TypeNames,
  ) {}

  /** A type goes by its own declaration, or else by its first alias. */
  offer({ symbol, type }: Declared, name: string): void {
    const key = this.keyOf(alternativesOf(type));
    if (!this.byKey.has(key) || type.symbol === symbol) this.byKey.set(key, name);
  }

  nestsWithoutEnd(members: Members, whole: ts.Type, { trail }: Place): boolean {
    const repeats = trail.filter((each) => each === originOf(whole)).length;
    return repeats >= MAX_SELF_NESTING && !this.byKey.has(this.keyOf(members));
  }

  /** An undeclared type is named as the checker prints `whole`, if that makes a name, or else by its path. */
  declare(members: Members, path: string, { node, trail }: Place, whole?: ts.Type): string {
    const key = this.keyOf(members);
    let name = this.byKey.get(key);
    if (name === undefined) {
      const isWhole = whole && this.keyOf(presentIn(this.checker, [whole])) === key;
      const text = isWhole ? this.checker.typeToString(whole) : '';
      this.byKey.set(key, (name = this.typeNames.claim(/^[\w$ ,.<>[\]]+$/.test(text) ? text : path)));
    }
    const origin = whole && originOf(whole);
    if (!this.wanted.has(name))
      this.wanted.set(name, { members, node, trail: origin ? [...trail, origin] : trail });
    return name;
  }

  private keyOf(members: Members): string {
    for (const type of members) if (!this.ids.has(type)) this.ids.set(type, this.ids.size);
    return String(members.map((type) => this.ids.get(type)).sort());
  }
}

const originOf = (type: ts.Type): ts.Symbol | undefined => type.aliasSymbol ?? type.symbol;
