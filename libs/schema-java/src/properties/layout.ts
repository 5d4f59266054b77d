import { at } from '../parse/declarations';
import type { Lineage } from '../resolve/lineage';
import { filterMarks, type Marks } from '../resolve/marks';
import type { NameResolver } from '../resolve/name-resolver';
import { attempt } from '../resolve/unsupported';
import type { Serializer } from '../serializer';
import { declaredProperties } from './declared';
import { gsonProperties, withoutJackson } from './gson';
import { annotatedProperty, jacksonProperties } from './jackson';
import { accessorsOf } from './jackson-accessors';
import { inJacksonOrder } from './jackson-order';
import type { Property } from './property';
import { isPlain, reconcile } from './reconcile';

/** A class as its serializer sees it. */
export interface Layout extends Lineage {
  readonly properties: readonly Property[];
  /** What `@JsonValue` writes in place of the object. */
  readonly value?: Property;
  readonly warning?: string;
}

const NO_VISIBLE_FIELD =
  'Jackson sees none of its fields, so it has no keys; add getters, or name another serializer or none';

const withoutGson = <T extends { readonly marks: Marks }>(marked: T): T =>
  marked.marks.has('JsonAdapter')
    ? { ...marked, marks: filterMarks(marked.marks, (name) => name !== 'JsonAdapter') }
    : marked;

export function layoutOf(lineage: Lineage, names: NameResolver, serializer: Serializer | undefined): Layout {
  if (serializer === 'gson') {
    const holder = { ...lineage, marks: withoutJackson(lineage.ancestors[0]!.marks) };
    return { ...holder, properties: gsonProperties(holder, names) };
  }
  const { unit, line } = lineage.type;
  return attempt<Layout>(
    () => {
      if (!serializer && lineage.ancestors.every(({ type }) => isPlain(type)))
        return { ...lineage, properties: declaredProperties(lineage, names) };
      const accessors = accessorsOf(lineage, names, serializer !== 'jackson');
      const value = annotatedProperty('JsonValue', lineage, accessors);
      const properties = jacksonProperties(lineage, accessors);
      if (serializer)
        return {
          ...withoutGson(lineage),
          value,
          properties: inJacksonOrder(properties, lineage).map(withoutGson),
          warning:
            properties.length === 0 && declaredProperties(lineage, names).length > 0
              ? NO_VISIBLE_FIELD
              : undefined,
        };
      return {
        ...lineage,
        value,
        ...reconcile(declaredProperties(lineage, names), properties, gsonProperties(lineage, names)),
      };
    },
    (problem) => ({ ...lineage, properties: [], problem: lineage.problem ?? at(unit, line, problem) }),
  );
}
