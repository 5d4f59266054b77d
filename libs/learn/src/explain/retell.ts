// Says with tags what the search found as a formula. Tags are shorter, reversible, and can go into a vocabulary.
import { mergeTags, type Override, without } from '../overrides';
import { commonest, tally } from '../search/counting';
import { tagLiteral } from '../search/syntax';
import type { Sources } from '../trials/sources';
import type { Target } from '../trials/target';
import type { Explanation } from './explanation';

const [MOST_RETELLINGS, MOST_MENDS] = [10, 3];

export interface Retold {
  readonly explanation: Explanation;
  readonly from: string;
  /** The tags that the source field needs for it. Other fields that read it would see them too. */
  readonly sourceTags: string;
}

/** The explanation as tags on the target alone, if it can be. */
export function retell(
  sources: Sources,
  target: Target,
  rows: readonly number[],
  found: Explanation,
): Explanation | undefined {
  const direct = { ...found, retellings: found.retellings?.filter(({ sourceTags }) => sourceTags === '') };
  for (const { explanation, sourceTags } of retellings(sources, target, rows, direct))
    if (sourceTags === '') return explanation;
  return undefined;
}

/** Each way to say it with tags that gets no more records wrong. */
export function* retellings(
  sources: Sources,
  target: Target,
  rows: readonly number[],
  found: Explanation,
): Iterable<Retold> {
  const distinct = new Map(found.retellings?.map((each) => [JSON.stringify(each), each]));
  for (const { from, settings, ...start } of [...distinct.values()].slice(0, MOST_RETELLINGS)) {
    const attempt = (sourceTags: string, tags: string) => {
      const { bench } = sourceTags === '' ? sources : sources.retagged(from, { tags: sourceTags });
      const override: Override = { from, ...target.withTags(settings, tags) };
      const values = target.try(bench, override)?.values;
      const wrong = rows.filter((row) => values?.[row] !== target.wanted[row]);
      return { sourceTags, tags, bench, override, values, wrong };
    };
    let best = attempt(start.sourceTags, start.tags);
    for (let mends = 0; best.values && best.wrong.length > found.misses && mends < MOST_MENDS; mends++) {
      const { sourceTags, tags, wrong } = best;
      const marker = literalOf(commonest(wrong.map((row) => sources.heldIn(from)[row])));
      const filler = literalOf(commonest(wrong.map((row) => target.wanted[row])));
      // Tags can mend one value of the source, or put in one value for null.
      const isOneCase = [sources.heldIn(from), target.wanted].some(
        (values) => tally(wrong.map((row) => values[row]))[0]![1] >= wrong.length / 3,
      );
      if (!isOneCase || wrong.length === rows.length) break;
      const onTarget = [
        'blankAsNull',
        ...(filler ? [`default_${filler}`, `nullAs_${filler}`, `blankAsNull_default_${filler}`] : []),
      ];
      const onSource = marker && marker !== 'empty' ? [`nullAs_${marker}`] : [];
      for (const [source, own] of [
        ...onTarget.map((tag) => ['', tag]),
        ...onSource.flatMap((tag) => [
          [tag, ''],
          [tag, onTarget[1]],
        ]),
      ]) {
        const mended = attempt(mergeTags(sourceTags, source), mergeTags(tags, own));
        if (mended.wrong.length >= wrong.length) continue;
        best = mended;
        break;
      }
      if (best.wrong === wrong) break;
    }
    if (best.wrong.length > found.misses) continue;
    const { sourceTags, bench } = best;
    const unnamed = without(best.override, 'from');
    const byName = target.try(bench, unnamed);
    const isMatched = byName?.reads().join() === from && target.missesIn(rows, byName) === best.wrong.length;
    const kind =
      best.tags === '' && sourceTags === '' && Object.keys(sources.learntFor([from])).length === 0
        ? 'copy'
        : 'tags';
    const explanation: Explanation = {
      ...found,
      kind,
      override: isMatched ? unnamed : best.override,
      misses: best.wrong.length,
      reads: [from],
      retellings: undefined,
    };
    yield { explanation, from, sourceTags };
  }
}

const literalOf = (value: string | null | undefined) => (value == null ? undefined : tagLiteral(value));
