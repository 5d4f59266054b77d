import type { NameReader } from '../names/name-reader';
import { normaliseId } from '../names/normalise-id';
import type { Schema } from '../schema/types';
import { isOrdinary } from './unclaimed-tails';

/** An ending of names that is neither tags nor in the vocabulary. */
export interface UnknownTail {
  readonly tail: string;
  /** How many fields end in it. */
  readonly count: number;
  /** One of them, as `Type.field`. */
  readonly example: string;
}

/** Ordinary columns end in these too often for them to suggest anything. */
const ORDINARY_ENDING = /(?:^|_)(?:id|ids|name|at|by|on|of|to|type|code|key|url|no|number|count|status|\d)$/i;

/** The endings that may be a team's own tags, most frequent first. */
export function findUnknownTails(schemas: Iterable<Schema>, names: NameReader): UnknownTail[] {
  const keys = new Set<string>();
  const ids = new Map<string, { count: number; example: string }>();
  for (const schema of schemas) {
    for (const field of schema.fields) {
      const id = names.idOf(field, schema);
      const known = ids.get(id);
      if (known) known.count++;
      else if (id.includes('_') && !field.plain && field.tags === '')
        ids.set(id, { count: 1, example: `${schema.name}.${field.name}` });
      if (!known) keys.add(normaliseId(id));
    }
  }

  const idsEndingIn = new Map<string, number>();
  for (const id of ids.keys())
    for (const { tail } of cutsOf(id)) idsEndingIn.set(tail, (idsEndingIn.get(tail) ?? 0) + 1);

  const tails = new Map<string, UnknownTail>();
  for (const [id, { count, example }] of ids) {
    const cuts = cutsOf(id).filter(
      ({ tail }) => !ORDINARY_ENDING.test(tail) || !isOrdinary(tail) || /\D{2}_\d$/.test(tail),
    );
    const { tail } =
      cuts.findLast(({ head }) => keys.has(normaliseId(head))) ??
      cuts.find(({ head }) => /\p{Ll}\p{Lu}/u.test(head) && !head.includes('_')) ??
      cuts.find((cut) => idsEndingIn.get(cut.tail)! > 1) ??
      cuts.findLast((cut) => !isOrdinary(cut.tail)) ??
      {};
    if (tail === undefined) continue;
    const earlier = tails.get(tail);
    tails.set(tail, { tail, count: count + (earlier?.count ?? 0), example: earlier?.example ?? example });
  }
  return [...tails.values()].sort((a, b) => b.count - a.count || (a.tail < b.tail ? -1 : 1));
}

/** At each underscore that has something on both sides, the longest tail first. */
function cutsOf(id: string): { head: string; tail: string }[] {
  return Array.from(id.matchAll(/(?<=[^_])_(?=[^_])/g), ({ index }) => ({
    head: id.slice(0, index),
    tail: id.slice(index + 1),
  }));
}
