import { ModelError } from '../schema/model-error';
import { formatType } from '../schema/type-expression';
import type { Field, FieldType, Schema } from '../schema/types';
import { nestedPairOf, type PairPlan, type Plan } from './plan';

type Side = 'from' | 'to';

/** A plan's two types as a file holds them: with the overrides' tags, and with the fields of every variant. */
export function fileTypesOf({ pairs }: Plan): Record<Side, Schema> {
  const made = { from: new Map<PairPlan, Schema>(), to: new Map<PairPlan, Schema>() };

  const schemaOf = (pair: PairPlan, side: Side): Schema => {
    const known = made[side].get(pair);
    if (known) return known;
    const schema = { name: pair[side].name, fields: [] as Field[] };
    made[side].set(pair, schema);
    schema.fields = merge(schema.name, fieldsOf(pair, side));
    return schema;
  };

  const fieldsOf = (pair: PairPlan, side: Side): Field[] => {
    if (pair.variants) {
      const cases = [...pair.variants.cases.values()].flatMap((index) => fieldsOf(pairs[index]!, side));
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

function merge(owner: string, fields: readonly Field[]): Field[] {
  const byName = new Map<string, Field>();
  const typeOf = ({ type }: Field) => formatType({ ...type, nullable: false });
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
