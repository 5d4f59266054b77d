import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { formatSourcePath, leafOf, type SourcePath } from '../match/source-index';
import { UnclaimedTails } from '../match/unclaimed-tails';
import { type DescribedField, placeOf } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import type { Schema } from '../schema/types';
import { didYouMean } from '../support/did-you-mean';
import type { FieldPlan, Policy } from './plan';
import type { Sources } from './sources';

const SEVERITIES = { error: 'error', warn: 'warning' } as const;
// Hints compare every unmapped target with every unused source, which must not make wide types slow.
const MOST_HINTS = 50;

export function takesNull({ nullable, traits, field }: DescribedField): boolean {
  return nullable || field.optional === true || field.extraKeys === true || traits.nullText !== undefined;
}

export function needsSource(target: DescribedField): boolean {
  return !takesNull(target) && target.traits.defaultText === undefined;
}

export function reportUnmappedTargets(
  from: Schema,
  fields: readonly FieldPlan[],
  context: { prefix: string; sources: Sources; names: NameReader; policy: Policy | undefined },
  report: Diagnostic[],
): void {
  const unmapped = fields.filter(
    ({ origin, target }) => origin.kind === 'none' && !target.problem && !target.field.extraKeys,
  );
  if (unmapped.length === 0) return;
  const unused = context.sources.unused().map(leafOf);
  const tails = new UnclaimedTails(
    context.sources.index,
    new Set(unused),
    (source) => context.sources.isTaken(source),
    context.names,
  );

  unmapped.forEach(({ target }, position) => {
    const tailMessage = tails.messageFor(target, context.prefix);
    const policy = context.policy ?? (takesNull(target) ? 'warn' : 'error');
    if (tailMessage) {
      report.push(diagnostic('unclaimed-tail', placeOf(target), tailMessage));
    } else if (target.traits.defaultText === undefined && policy !== 'ignore') {
      // A nested target is filled from flat sources whose names start with its path.
      const wanted = context.prefix === '' ? target.id : `${context.prefix}_${target.id}`;
      const others = position < MOST_HINTS ? unused.map(({ id }) => id).filter((id) => id !== wanted) : [];
      const always = target.field.optional ? ' It is always left out.' : ' It is always null.';
      const outcome = policy === 'error' ? ' Give it a source or a default, or make it nullable.' : always;
      const message = `No field of ${from.name} matches ${JSON.stringify(wanted)}.${didYouMean(wanted, others)}${outcome}`;
      report.push(diagnostic('unmapped-target', placeOf(target), message, SEVERITIES[policy]));
    }
  });
}

export function reportUnusedSources(
  unused: readonly SourcePath[],
  to: Schema,
  policy: Policy,
  report: Diagnostic[],
): void {
  if (policy === 'ignore') return;
  for (const path of unused) {
    const what = path.length > 1 ? JSON.stringify(formatSourcePath(path)) : 'it';
    const message = leafOf(path).field.extraKeys
      ? `${to.name} has no place for extra keys, so any that a record has are dropped.`
      : `No field of ${to.name} takes ${what}, so its values are dropped.`;
    report.push(diagnostic('unused-source', placeOf(leafOf(path)), message, SEVERITIES[policy]));
  }
}
