import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { UnclaimedTails } from '../match/unclaimed-tails';
import { type DescribedField, placeOf } from '../names/describe-field';
import type { RuleSet } from '../plugin/rule-set';
import { didYouMean } from '../support/did-you-mean';
import type { PairPlan, Policy } from './plan';

const SEVERITIES = { error: 'error', warn: 'warning' } as const;
// Hints compare every unmapped target with every unused source, which must not make wide types slow.
const MOST_HINTS = 50;

export function reportUnmappedTargets(
  { from, sources, fields }: PairPlan,
  context: { prefix: string; used: ReadonlySet<DescribedField>; rules: RuleSet; policy: Policy | undefined },
  report: Diagnostic[],
): void {
  const unmapped = fields.filter(({ origin, target }) => origin.kind === 'none' && !target.problem);
  if (unmapped.length === 0) return;
  const tails = new UnclaimedTails(sources, context.used, context.rules);
  const unusedIds = sources.filter((source) => !context.used.has(source)).map(({ id }) => id);

  unmapped.forEach(({ target }, position) => {
    const tailMessage = tails.messageFor(target, context.prefix);
    const takesNull = target.nullable || target.traits.nullText !== undefined;
    const policy = context.policy ?? (takesNull ? 'warn' : 'error');
    if (tailMessage) {
      report.push(diagnostic('unclaimed-tail', placeOf(target), tailMessage));
    } else if (target.traits.defaultText === undefined && policy !== 'ignore') {
      const hint = position < MOST_HINTS ? didYouMean(target.id, unusedIds) : '';
      const outcome =
        policy === 'error' ? ' Give it a source or a default, or make it nullable.' : ' It is always null.';
      const message = `No field of ${from.name} matches ${JSON.stringify(target.id)}.${hint}${outcome}`;
      report.push(diagnostic('unmapped-target', placeOf(target), message, SEVERITIES[policy]));
    }
  });
}

export function reportUnusedSources(
  { sources, to }: PairPlan,
  used: ReadonlySet<DescribedField>,
  policy: Policy = 'warn',
  report: Diagnostic[],
): void {
  if (policy === 'ignore') return;
  for (const source of sources) {
    if (used.has(source)) continue;
    const message = `No field of ${to.name} takes it, so its values are dropped.`;
    report.push(diagnostic('unused-source', placeOf(source), message, SEVERITIES[policy]));
  }
}
