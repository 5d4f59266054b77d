import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { formatSourcePath, SourceIndex } from '../match/source-index';
import { type DescribedField, placeOf } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { elementOf } from '../schema/type-expression';
import type { Schema } from '../schema/types';
import { type Origin, type PairPlan, pathsRead, type Plan, type Policies } from './plan';
import { reportUnmappedTargets, reportUnusedSources } from './unmapped-fields';

interface Request {
  readonly from: Schema;
  readonly to: Schema;
  /** For a nested target that gathers flat sources: its normalised path, and the outer pair's sources. */
  readonly gathering?: { readonly prefix: string; readonly index: SourceIndex };
}

/** Matches the fields of a pair, and of every nested pair that it leads to. */
export function planPairs(
  from: Schema,
  to: Schema,
  names: NameReader,
  policies: Policies,
  report: Diagnostic[],
): Plan {
  const requests: Request[] = [{ from, to }];

  const request = (wanted: Request): number => {
    const known = requests.findIndex(
      (each) => each.from === wanted.from && each.to === wanted.to && !each.gathering,
    );
    return known >= 0 && !wanted.gathering ? known : requests.push(wanted) - 1;
  };

  const originOf = (target: DescribedField, pair: Request, index: SourceIndex, prefix: string): Origin => {
    const targetElement = elementOf(target.field.type);
    const found = index.candidatesFor(target, prefix);
    if (!found) {
      const paths = index.flatSourcesFor(target, prefix);
      if (paths.length === 0 || targetElement.kind !== 'record') return { kind: 'none' };
      const gathering = { prefix: prefix + target.keys[0], index };
      return {
        kind: 'gathered',
        paths,
        pair: request({ from: pair.from, to: targetElement.schema, gathering }),
      };
    }
    if (found.paths.length > 1) {
      const listed = found.paths.map((path) => JSON.stringify(formatSourcePath(path))).join(' and ');
      const message = `${listed} match it equally well. Choose one with an override, or rename the others.`;
      report.push(diagnostic('ambiguous-source', placeOf(target), message));
    }
    const path = found.paths[0]!;
    const sourceElement = elementOf(path.at(-1)!.field.type);
    if (sourceElement.kind !== 'record' || targetElement.kind !== 'record')
      return { kind: 'field', path, rank: found.rank };
    return {
      kind: 'field',
      path,
      rank: found.rank,
      pair: request({ from: sourceElement.schema, to: targetElement.schema }),
    };
  };

  const planPair = (pair: Request): PairPlan => {
    const { prefix = '', index = new SourceIndex(names.fieldsOpposite(pair.from, pair.to), names) } =
      pair.gathering ?? {};
    const targets = pair.gathering ? names.fieldsOf(pair.to) : names.fieldsOpposite(pair.to, pair.from);
    const fields = targets.map((target) => ({ target, origin: originOf(target, pair, index, prefix) }));
    const plan = { from: pair.from, to: pair.to, sources: index.fields, fields };

    const used = new Set<DescribedField>();
    for (const { origin } of fields)
      for (const path of pathsRead(origin)) for (const step of path) used.add(step);
    for (const { problem } of [...used, ...targets]) if (problem) report.push(problem);
    reportUnmappedTargets(
      plan,
      { prefix, used, rules: names.rules, policy: policies.unmappedTarget },
      report,
    );
    if (!pair.gathering) reportUnusedSources(plan, used, policies.unusedSource, report);
    return plan;
  };

  // Planning a pair may add requests, so this is a work list and deep types need no deep stack.
  const pairs: PairPlan[] = [];
  for (const pair of requests) pairs.push(planPair(pair));
  return { pairs };
}
