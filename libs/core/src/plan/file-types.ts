import { ModelError } from '../schema/model-error';
import { elementOf, formatType, scalarKindOf } from '../schema/type-expression';
import type { Field, FieldType, Schema, Variants } from '../schema/types';
import { groupBy } from '../support/collections';
import { casePairsOf, nestedPairOf, type PairPlan, type Plan } from './plan';

type Side = 'from' | 'to';

/** A plan's two types as a file holds them: with the overrides' tags, and with the fields of every variant. */
export function fileTypesOf({ pairs }: Plan): Record<Side, Schema> {
  const made = { from: new Map<PairPlan, Schema>(), to: new Map<PairPlan, Schema>() };

  const schemaOf = (pair: PairPlan, side: Side): Schema => {
    const known = made[side].get(pair);
    if (known) return known;
    const schema: { name: string; fields: Field[]; variants?: Variants } = {
      name: pair[side].name,
      fields: [],
    };
    made[side].set(pair, schema);
    const declared = pair.variants?.declared;
    schema.fields = declared ? unite(fieldsOf(pair, side)) : merge(schema.name, fieldsOf(pair, side));
    const variants = declared?.[side];
    if (!variants) return schema;
    const cases = casePairsOf(pair.variants).map((index) => pairs[index]!);
    const inFiles = (type: Schema): Schema => {
      const found = cases.find((each) => each[side] === type);
      return found ? schemaOf(found, side) : { name: type.name, fields: type.fields };
    };
    schema.variants = {
      by: variants.by,
      cases: new Map([...variants.cases].map(([value, type]) => [value, inFiles(type)])),
      fallback: variants.fallback && inFiles(variants.fallback),
    };
    return schema;
  };

  const fieldsOf = (pair: PairPlan, side: Side): Field[] => {
    if (pair.variants) {
      const cases = casePairsOf(pair.variants).flatMap((index) => fieldsOf(pairs[index]!, side));
      return side === 'from' ? [...cases, ...pair.sources.map(({ field }) => field)] : cases;
    }
    if (side === 'to')
      return pair.fields.map(({ target, origin }) => holding(target.field, nestedPairOf(origin), side));
    return pair.sources.map(({ field }) => {
      const origins = pair.fields.map(({ origin }) => origin);
      const link = origins.find(
        (origin) =>
          origin.kind === 'field' &&
          origin.path.at(-1)!.field.name === field.name &&
          origin.path.length === 1,
      );
      return holding(field, link && nestedPairOf(link), side);
    });
  };

  const holding = (field: Field, pair: number | undefined, side: Side): Field => {
    const replace = (type: FieldType): FieldType =>
      'item' in type
        ? { ...type, item: replace(type.item) }
        : { ...type, kind: 'record', schema: schemaOf(pairs[pair!]!, side) };
    return pair === undefined ? field : { ...field, type: replace(field.type) };
  };

  return { from: schemaOf(pairs[0]!, 'from'), to: schemaOf(pairs[0]!, 'to') };
}

/** Whether the type, or any that it holds, declares variants. */
export function hasVariants(root: Schema): boolean {
  const reached = new Set([root]);
  for (const { fields, variants } of reached) {
    if (variants) return true;
    for (const element of fields.map(({ type }) => elementOf(type)))
      if (element.kind === 'record') reached.add(element.schema);
  }
  return false;
}

function typeOf({ type }: Field): string {
  return formatType({ ...type, nullable: false });
}

/** Declared cases may give one name several types, which a table can only hold as JSON. */
function unite(fields: readonly Field[]): Field[] {
  return [...groupBy(fields, ({ name }) => [name]).values()].map((group) => {
    const first = group[0]!;
    if (group.every((field) => typeOf(field) === typeOf(first))) return first;
    const isText = group.every(({ type }) => scalarKindOf(type) === 'string');
    return { ...first, type: { kind: isText ? 'string' : 'json', nullable: true } };
  });
}

function merge(owner: string, fields: readonly Field[]): Field[] {
  const byName = new Map<string, Field>();
  for (const field of fields) {
    const first = byName.get(field.name) ?? byName.set(field.name, field).get(field.name)!;
    if (typeOf(first) === typeOf(field)) continue;
    throw new ModelError(
      `Variants of ${owner} give ${JSON.stringify(field.name)} the types ${typeOf(first)} and ${typeOf(field)}, ` +
        'and a file has one type for each name. Rename one of the fields.',
    );
  }
  return [...byName.values()];
}
