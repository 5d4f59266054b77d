import type { FieldDefinition, ModelFile } from '@fieldcast/core';
import ts from 'typescript';
import { placeOfNode } from '../program/create-program';
import type { Declared } from '../program/declared-types';
import { dataProperties, incompleteness } from '../program/members';
import { EnumNames } from './enum-names';
import { commentOn, fieldDefinition } from './field-definition';
import { indexTypesOf, isAbsent, Kinds, membersOf, presentIn } from './kinds';
import { type Members, type Place, RecordNames } from './record-names';
import { around, expressionOf, leaf, type Expression } from './type-expression';
import { TypeNames } from './type-names';
import { Unsupported } from './unsupported';
import { choiceOf, type Choice } from './variants';

const EXTRA_KEYS = '(extra keys)';
const KEY_TYPES: Record<string, string> = { string: 'string', number: 'int32', boolean: 'boolean' };

type Fields = Map<string, FieldDefinition>;

/** Collects the given types and all that they refer to. */
export class ModelBuilder {
  private readonly checker: ts.TypeChecker;
  private readonly kinds: Kinds;
  private readonly typeNames = new TypeNames();
  private readonly enums: EnumNames;
  private readonly records: RecordNames;
  private readonly names = new Map<ts.Symbol, string>();
  private readonly variants = new Map<string, NonNullable<ModelFile['variants']>[string]>();
  private readonly warnings = new Map<string, string>();

  constructor(
    private readonly program: ts.Program,
    declared: readonly Declared[],
  ) {
    this.kinds = new Kinds(program);
    this.checker = program.getTypeChecker();
    this.enums = new EnumNames(this.checker, this.typeNames);
    this.records = new RecordNames(this.checker, this.typeNames);
    for (const each of declared) {
      const name = this.typeNames.claim(each.name);
      this.names.set(each.symbol, name);
      this.records.offer(each, name);
      this.enums.offer(each, name);
    }
  }

  build(roots: readonly Declared[]): ModelFile {
    for (const { symbol, type, node } of roots) {
      const members = this.objectsIn(type);
      if (members.length > 0) this.records.wanted.set(this.names.get(symbol)!, { members, node, trail: [] });
    }
    const types = new Map<string, Record<string, FieldDefinition>>();
    // Unions come last, so that an unnamed type is named after the member that declares it.
    for (const takesUnions of [false, true]) {
      for (const [name, { members, ...place }] of this.records.wanted) {
        if (types.has(name) || (members.length > 1 && !takesUnions)) continue;
        types.set(name, Object.fromEntries(this.define(name, members, place)));
      }
    }
    return {
      version: 1,
      enums: Object.fromEntries(this.enums.definitions),
      types: Object.fromEntries(types),
      ...(this.variants.size > 0 && { variants: Object.fromEntries(this.variants) }),
      ...(this.warnings.size > 0 && { warnings: Object.fromEntries(this.warnings) }),
    };
  }

  problemOf({ name, symbol, type, node }: Declared): string | undefined {
    if (this.objectsIn(type).length > 0 || this.enums.definitions.has(this.names.get(symbol)!))
      return incompleteness(this.program, type, node);
    return `${placeOfNode(node)}: ${name} is not an object type, or refers to a type that cannot be found`;
  }

  /** A record can be nothing else. */
  private objectsIn(type: ts.Type): Members {
    const members = presentIn(this.checker, [type]);
    const isRecord = (each: ts.Type) =>
      this.kinds.of(each) === 'object' ||
      (members.length === 1 && each.isClassOrInterface() && this.kinds.of(each) !== 'list');
    return members.filter(isRecord);
  }

  private define(name: string, members: Members, place: Place): Fields {
    const properties = this.propertiesOf(members);
    const problem = members.map((type) => incompleteness(this.program, type, place.node)).find(Boolean);
    if (problem) {
      const keys = [...[...properties.keys()].filter(Boolean), '(unknown fields)'];
      return new Map(keys.map((key) => [key, { unsupported: problem }]));
    }
    if (members.some((type) => this.kinds.isWrittenAsScalar(type))) {
      const advice =
        'For files, put `/** @fieldcast string */` or another scalar type on the fields that hold it';
      this.warnings.set(
        name,
        `${name} is read by its fields, but its toJSON writes a single value. ${advice}.`,
      );
    }
    const choice = choiceOf(this.checker, members);
    const fields: Fields = new Map();
    for (const [key, symbols] of properties) {
      const isCommon = symbols.length === members.length;
      if (key === choice?.by) fields.set(key, this.declareVariants(name, choice, place));
      else if (isCommon || !choice)
        fields.set(key, this.fieldOf(`${name}.${key}`, symbols, !isCommon, place));
    }
    const extra = choice ? [] : members.flatMap((type) => indexTypesOf(this.checker, type));
    if (extra.length > 0) fields.set(EXTRA_KEYS, this.extraKeysField(`${name}.${EXTRA_KEYS}`, extra, place));
    return fields;
  }

  /** By name, each member's property. One that can only be absent is none. */
  private propertiesOf(members: Members): Map<string, ts.Symbol[]> {
    const found = new Map<string, ts.Symbol[]>();
    for (const property of members.flatMap((type) => dataProperties(this.checker, type))) {
      if (membersOf(this.checker, [this.checker.getTypeOfSymbol(property)]).every(isAbsent)) continue;
      found.set(property.name, [...(found.get(property.name) ?? []), property]);
    }
    return found;
  }

  /** Gives the field that chooses. */
  private declareVariants(name: string, { by, cases, without }: Choice, place: Place): FieldDefinition {
    const declare = (members: Members, label: unknown) =>
      this.records.declare(
        members,
        `${name}(${String(label)})`,
        place,
        members.length === 1 ? members[0] : undefined,
      );
    this.variants.set(name, {
      by,
      cases: Object.fromEntries(
        [...cases].map(([label, members]) => [String(label), declare(members, label)]),
      ),
      ...(without.length > 0 && { fallback: declare(without, `no ${by}`) }),
    });
    const type = KEY_TYPES[typeof [...cases.keys()][0]]!;
    return without.length > 0 ? { type, optional: true } : type;
  }

  private fieldOf(
    path: string,
    symbols: readonly ts.Symbol[],
    isPartial: boolean,
    owner: Place,
  ): FieldDefinition {
    const property = symbols[0]!;
    const node = property.declarations?.[0] ?? owner.node;
    const types = symbols.map((symbol) => this.checker.getTypeOfSymbol(symbol));
    const optional =
      isPartial ||
      symbols.some(({ flags }) => flags & ts.SymbolFlags.Optional) ||
      membersOf(this.checker, types).some(isAbsent);
    const comment = commentOn(property);
    return this.attempt(node, () => {
      const expression = this.expression(path, types, { ...owner, node }, comment.scalar);
      return fieldDefinition(
        property.name,
        comment,
        expression,
        (name) => this.enums.ofTag(name, node),
        optional ? { optional } : {},
      );
    });
  }

  private extraKeysField(path: string, types: Members, place: Place): FieldDefinition {
    return this.attempt(place.node, () => {
      const values = around(this.expression(path, types, place), (text) => `Record<${text}>`);
      return fieldDefinition(EXTRA_KEYS, { tags: [] }, values, () => undefined, { extraKeys: true });
    });
  }

  private expression(path: string, types: Members, place: Place, chosenScalar?: string): Expression {
    return expressionOf(this.kinds, types, {
      unresolved() {
        if (chosenScalar) return leaf(chosenScalar);
        throw new Unsupported('its type cannot be found; check its import');
      },
      record: (members, whole) => {
        if (chosenScalar) return chosenScalar;
        const problem = members.map((type) => incompleteness(this.program, type)).find(Boolean);
        if (problem) throw new Unsupported(`its type cannot be read: ${problem}`);
        if (this.records.nestsWithoutEnd(members, whole, place)) return undefined;
        return this.records.declare(members, path, place, whole);
      },
      enum: (type, found) => this.enums.ofField(type, found, path, place.node),
    });
  }

  private attempt(node: ts.Node, read: () => FieldDefinition): FieldDefinition {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      return { unsupported: `${placeOfNode(node)}: ${error.message}` };
    }
  }
}
