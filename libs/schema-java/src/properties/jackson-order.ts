import type { Lineage } from '../resolve/lineage';
import { attempt } from '../resolve/unsupported';
import type { Property } from './property';

const LAST = Number.MAX_SAFE_INTEGER;
const positions = (names: readonly string[]) => new Map(names.map((name, position) => [name, position]));

/** Fields in their order and then other properties, unless annotations give an order. Extra keys come last. */
export function inJacksonOrder(properties: readonly Property[], holder: Lineage): Property[] {
  const order = holder.marks.get('JsonPropertyOrder');
  // No value depends on the order, so a constant that is unknown does no harm.
  const listed = positions(
    attempt(
      () => order?.texts() ?? [],
      () => [],
    ),
  );
  const alphabetic = order?.constant('alphabetic') === true;
  const declared = positions(holder.chain.flatMap(({ type }) => type.members.fields.map(({ name }) => name)));
  return properties
    .map((property) => ({
      property,
      extra: property.extraKeys ? 1 : 0,
      listed: listed.get(property.key) ?? listed.get(property.name) ?? LAST,
      index: Number(property.marks.get('JsonProperty')?.constant('index') ?? LAST),
      declared: declared.get(property.name) ?? LAST,
    }))
    .sort(
      (a, b) =>
        a.extra - b.extra ||
        a.listed - b.listed ||
        a.index - b.index ||
        (alphabetic ? (a.property.key < b.property.key ? -1 : 1) : a.declared - b.declared),
    )
    .map(({ property }) => property);
}
