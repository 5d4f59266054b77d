import { isListedAs, type Overrides, type SourceOverrides, tidy } from '../overrides';
import type { Target } from '../trials/target';
import type { Explanation } from './explanation';

/** The present overrides, with those that were learnt in their place or beside them. */
export function merged(
  present: Overrides,
  found: ReadonlyMap<Target, Explanation>,
  learnt: SourceOverrides,
  filter: Explanation | undefined,
): Overrides {
  const fields = new Map(Object.entries(present.fields ?? {}));
  let nested = present.nested ?? [];
  for (const [{ leaf }, { override, items }] of found) {
    if (!override) continue;
    for (const key of [leaf.path, leaf.idPath]) fields.delete(key);
    const keys = Object.keys(override);
    if (keys.length > 0) fields.set(leaf.path, keys.join() === 'from' ? override.from! : override);
    if (!items) continue;
    const { nested: deeper = [], ...pair } = items.pair;
    for (const added of [pair, ...deeper])
      nested = [...nested.filter((other) => !isListedAs(added, other)), added];
  }
  const formula = filter?.override?.formula ?? present.filter;
  return tidy({
    ...present,
    sourceFields: { ...present.sourceFields, ...learnt },
    fields: Object.fromEntries(fields),
    nested,
    filter: formula === 'true' ? undefined : formula,
  });
}
