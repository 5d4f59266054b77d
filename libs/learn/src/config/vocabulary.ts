// What the tails of names mean, where it recurs from type to type.
import type { Mapper } from '@fieldcast/core';
import { looseId } from '@fieldcast/core/internal';
import type { Lesson } from '../learn-pair';
import { splitTags } from '../overrides';
import { commonest, range } from '../search/counting';
import { projectOf, type Vocabulary } from '../subject';
import { type Leaf, leavesOf } from '../trials/leaves';

/** A field that is copied to or from one other, and the tags that it was found to need. */
export interface Use {
  readonly pair: string;
  /** The endings of its name that may stand for those tags, the likeliest first. */
  readonly tails: readonly string[];
  /** Whether the two names are the same without their tails. */
  readonly isAligned: boolean;
  readonly tags: readonly string[];
}

const LEAST_PAIRS = 2;
const OPTIONAL = /^(opt|optional|null|nul|nil|maybe)$/i;

export function usesIn(
  { model, fields, sourceFields, captures }: Lesson,
  setup: Parameters<typeof projectOf>[0],
): Use[] {
  const { from, to } = captures[0]!.job;
  const leavesIn = (name: string, mapper: Mapper = setup.mapper) =>
    leavesOf(mapper, projectOf(setup, model).model.type(name));
  const sources = leavesIn(from);
  return leavesIn(to).flatMap((target) => {
    const { kind, reads = [], override } = fields.get(target.path) ?? {};
    const source = sources.find(({ path }) => path === reads[0]);
    if (!source || !['names', 'copy', 'tags'].includes(kind!)) return [];
    const use = ({ described }: Leaf, other: Leaf, tags: string | undefined): Use[] => {
      // A name whose tags are understood already has no tail of its own.
      if (described.id !== described.field.name) return [];
      const own = splitTags(tags).filter((tag) => !splitTags(described.field.tags).includes(tag));
      return [{ pair: `${from} → ${to}`, ...tailsOf(described.id, other.described.id), tags: own }];
    };
    return [...use(source, target, sourceFields[source.path]?.tags), ...use(target, source, override?.tags)];
  });
}

function tailsOf(name: string, partner: string): Pick<Use, 'tails' | 'isAligned'> {
  const [words, others] = [name.split('_'), partner.split('_')];
  const starts = range(1, others.length).map((count) => looseId(others.slice(0, count).join('')));
  const shared = range(1, words.length).findLast((count) =>
    starts.includes(looseId(words.slice(0, count).join(''))),
  );
  const counts =
    shared !== undefined && shared < words.length
      ? [shared]
      : [words.length - 1, words.length - 2].filter((count) => count > 0);
  const tails = counts
    .map((count) => words.slice(count).join('_'))
    .filter((tail) => /^[^_*]+(_[^_*]+)*$/.test(tail));
  return { tails, isAligned: shared !== undefined && shared < words.length };
}

/** An entry for each tail whose fields, in several pairs, all need the same tags. */
export function vocabularyOf(uses: readonly Use[]): Vocabulary {
  const byTail = new Map<string, (Use & { readonly filling?: string })[]>();
  for (const use of uses) {
    const add = (tail: string, added: Use & { filling?: string }) =>
      (byTail.get(tail) ?? byTail.set(tail, []).get(tail)!).push(added);
    for (const tail of use.tails) {
      add(tail, use);
      // `def_NA` for `default_NA`, or `dp2` for `scale_2`.
      const [, stem, filling] = /^(.+_)([^_]+)$/.exec(tail) ?? /^(\D+)(\d+)$/.exec(tail) ?? [];
      const tags = use.tags.map((tag) =>
        tag.endsWith(`_${filling}`) && tag.split('_').length === 2 ? `${tag.split('_')[0]}_*` : tag,
      );
      if (stem && tags.some((tag) => tag.endsWith('*'))) add(`${stem}*`, { ...use, tags, filling });
    }
  }
  const entries = [...byTail].flatMap(([tail, all]) => {
    if (new Set(all.map(({ pair }) => pair)).size < LEAST_PAIRS) return [];
    if (tail.endsWith('*') && new Set(all.map(({ filling }) => filling)).size < 2) return [];
    // A tag that only some records call for, such as a default, is not found in every field that has it.
    const isSeldomNeeded = (tag: string) => tag === 'nullable' && OPTIONAL.test(tail);
    const shared = [...new Set(all.flatMap(({ tags }) => tags))].filter(
      (tag) => isSeldomNeeded(tag) || all.every(({ tags }) => tags.includes(tag)),
    );
    if (shared.length > 0) return [{ tail, meaning: shared.join('_'), all }];
    const isBare =
      all.every(({ isAligned }) => isAligned) && commonest(all.map(({ tags }) => tags.length)) === 0;
    return isBare && OPTIONAL.test(tail) ? [{ tail, meaning: 'nullable', all }] : [];
  });
  // Each field speaks for one entry: a pattern before a fixed tail, and then its likeliest tail.
  const rankOf = ({ tail, all }: (typeof entries)[number]) =>
    tail.endsWith('*') ? -1 : all[0]!.tails.indexOf(tail);
  const taken = new Set<Use['tails']>();
  const chosen = entries
    .sort((a, b) => rankOf(a) - rankOf(b))
    .filter(
      ({ all }) => all.some(({ tails }) => !taken.has(tails)) && all.every(({ tails }) => taken.add(tails)),
    );
  return Object.fromEntries(chosen.map(({ tail, meaning }) => [tail, meaning]));
}

/** The entries that could be read in the names of a lesson's types. */
export function entriesUsedBy({ model }: Lesson, vocabulary: Vocabulary): string[] {
  const names = Object.values(model.types).flatMap((fields) => Object.keys(fields));
  return Object.keys(vocabulary).filter((tail) =>
    names.some((name) => `${name}_`.includes(tail.endsWith('*') ? `_${tail.slice(0, -1)}` : `_${tail}_`)),
  );
}
