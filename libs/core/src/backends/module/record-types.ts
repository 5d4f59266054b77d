import { mayOmit } from '../../lower/omissions';
import type { DescribedField } from '../../names/describe-field';
import type { NameReader } from '../../names/name-reader';
import { casePairsOf, type FieldPlan, nestedPairOf, type PairPlan, type Plan } from '../../plan/plan';
import { needsSource } from '../../plan/unmapped-fields';
import { type Code, joinCode, js, literal, propertyKey } from '../../print/code';
import type { Identifiers } from '../../print/identifiers';
import { Lines } from '../../print/lines';
import type { FieldType, Schema } from '../../schema/types';

type Side = 'source' | 'target';

const SCALARS = {
  string: js`string`,
  decimal: js`string`,
  boolean: js`boolean`,
  int32: js`number`,
  float64: js`number`,
  Date: js`Date`,
};

/** Prints an interface for each type that a plan touches, and constants for its field names. */
export class RecordTypes {
  readonly lines = new Lines();
  private readonly declared = { source: new Map<Schema, Code>(), target: new Map<Schema, Code>() };
  private readonly waiting: (() => void)[] = [];

  constructor(
    private readonly plan: Plan,
    private readonly reader: NameReader,
    private readonly names: Identifiers,
  ) {}

  /** The type of a pair's source or result; for variants, the union of their cases. */
  typeOf(pair: PairPlan, side: Side): Code {
    if (!pair.variants) return this.interfaceFor(side === 'source' ? pair.from : pair.to, side);
    const cases = casePairsOf(pair.variants).map((index) => this.typeOf(this.plan.pairs[index]!, side));
    return cases.length > 0 ? joinCode(cases, js` | `) : js`never`;
  }

  print(): void {
    for (const printOne of this.waiting) printOne();
  }

  private interfaceFor(schema: Schema, side: Side): Code {
    let name = this.declared[side].get(schema);
    if (name) return name;
    const short = schema.name.slice(schema.name.lastIndexOf('.') + 1);
    // A type that is on both sides has two interfaces, since a source may leave more out.
    const isOnBothSides = side === 'source' && this.plan.pairs.some(({ to }) => to === schema);
    this.declared[side].set(schema, (name = this.names.global(isOnBothSides ? `${short}Input` : short)));
    const constants = isOnBothSides ? undefined : this.names.global(`${short}Fields`);
    this.waiting.push(() => this.printInterface(schema, side, name, constants));
    return name;
  }

  private printInterface(schema: Schema, side: Side, name: Code, constants: Code | undefined): void {
    const { lines } = this;
    const pair = this.plan.pairs.find(
      ({ from, to, variants }) => !variants && (side === 'source' ? from : to) === schema,
    );
    const fields = pair
      ? side === 'source'
        ? pair.sources
        : pair.fields.map(({ target }) => target)
      : this.reader.fieldsOf(schema);
    lines.block(js`export interface ${name}`, () => {
      for (const { field, nullable } of fields) {
        if (field.extraKeys) {
          lines.add(js`[key: string]: unknown;`);
          continue;
        }
        const link = pair?.fields.find(({ target, origin }) =>
          side === 'target'
            ? target.field === field
            : origin.kind === 'field' && origin.path.at(-1)!.field === field,
        );
        const index = link && nestedPairOf(link.origin);
        const nested =
          link?.origin.kind === 'gathered' && side === 'source' ? undefined : this.plan.pairs[index ?? -1];
        const key = field.name === '__proto__' ? literal(field.name) : propertyKey(field.name);
        const mayLack =
          mayOmit(field) ||
          (side === 'source' && (nullable || field.aliases !== undefined || field.absentAs !== undefined));
        const staysNull = side === 'target' && link !== undefined && isLeftNull(link);
        const type = this.valueType({ ...field.type, nullable: nullable || staysNull }, side, nested);
        lines.add(js`${key}${mayLack ? js`?` : js``}: ${type};`);
        for (const alias of side === 'source' ? (field.aliases ?? []) : [])
          if (!fields.some((other) => other.field.name === alias))
            lines.add(js`${literal(alias)}?: ${type};`);
      }
    });
    lines.blank();
    if (constants) this.printConstants(constants, fields);
  }

  private printConstants(name: Code, fields: readonly DescribedField[]): void {
    const { lines } = this;
    const taken = new Set<string>();
    lines.add(js`export const ${name} = {`);
    lines.indented(() => {
      for (const { id, field } of fields) {
        let key =
          [constantCase(id), constantCase(field.name)].find((candidate) => !taken.has(candidate)) ??
          field.name;
        while (taken.has(key)) key += '_';
        taken.add(key);
        lines.add(js`${propertyKey(key)}: ${literal(field.name)},`);
      }
    });
    lines.add(js`} as const;`);
    lines.blank();
  }

  private valueType(type: FieldType, side: Side, nested: PairPlan | undefined): Code {
    const present = this.presentType(type, side, nested);
    return type.nullable ? js`${present} | null${side === 'source' ? js` | undefined` : js``}` : present;
  }

  private presentType(type: FieldType, side: Side, nested: PairPlan | undefined): Code {
    switch (type.kind) {
      case 'int64':
        return side === 'source' ? js`bigint | number` : js`bigint`;
      case 'enum':
        return joinCode(type.enum.members.map(literal), js` | `);
      case 'record':
        return nested ? this.typeOf(nested, side) : this.interfaceFor(type.schema, side);
      case 'list':
        return js`${side === 'source' ? js`ReadonlyArray` : js`Array`}<${this.valueType(type.item, side, nested)}>`;
      case 'dictionary':
        return js`{ [key: string]: ${this.valueType(type.item, side, nested)} }`;
      case 'json':
      case 'unsupported':
        return js`unknown`;
      default:
        return SCALARS[type.kind];
    }
  }
}

/** An override or a policy can leave a field null that its type says is not. */
function isLeftNull({ origin, target }: FieldPlan): boolean {
  return (origin.kind === 'ignored' || origin.kind === 'none') && needsSource(target);
}

function constantCase(name: string): string {
  return name.replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|[\s-]+/gu, '_').toUpperCase();
}
