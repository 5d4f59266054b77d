import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { unlessRefused } from '../diagnostics/refusal';
import { placeOf } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { isNamed, NO_SETTINGS, type Overrides, type PairSettings } from '../overrides/overrides';
import type { Schema } from '../schema/types';
import { chooseOrigin, type PairContext } from './choose-origin';
import {
  type FieldPlan,
  type NestedPairs,
  type Origin,
  type PairPlan,
  pathsRead,
  type Plan,
  type Policies,
} from './plan';
import { Sources } from './sources';
import { targetsOf } from './targets';
import { reportUnmappedTargets, reportUnusedSources } from './unmapped-fields';

interface Request {
  readonly from: Schema;
  readonly to: Schema;
  readonly settings: PairSettings;
  readonly patches: boolean;
  /** For a variant: the field that chose it, which its target need not take. */
  readonly chosenBy?: string;
}

/** Matches the fields of a pair, and of every nested pair that it leads to. */
export class Planner {
  private readonly pairs: PairPlan[] = [];
  private readonly requests: (Request & { readonly index: number })[] = [];
  private pairCount = 0;
  private filter: Plan['filter'];

  constructor(
    private readonly names: NameReader,
    private readonly policies: Policies,
    private readonly overrides: Overrides,
    private readonly report: Diagnostic[],
  ) {}

  plan(from: Schema, to: Schema): Plan {
    const { settings, update, nested } = this.overrides;
    this.request({ from, to, settings, patches: update !== undefined });
    // Planning a pair may add requests, so this is a work list and deep types need no deep stack.
    for (const request of this.requests)
      this.pairs[request.index] = this.planWhole(request, request.index === 0);
    for (const entry of nested) {
      if (this.pairs.some((pair) => pair.settings === entry.settings)) continue;
      this.complain(
        { type: entry.to },
        `"nested" has ${entry.from} → ${entry.to}, but no field needs that pair.`,
      );
    }
    return { pairs: this.pairs, filter: this.filter };
  }

  private request(wanted: Request): number {
    const keys = ['from', 'to', 'settings', 'patches'] as const;
    const known = this.requests.find((each) => keys.every((key) => each[key] === wanted[key]));
    if (!known) this.requests.push({ ...wanted, index: this.pairCount++ });
    return known?.index ?? this.pairCount - 1;
  }

  private planWhole(request: Request, isRoot: boolean): PairPlan {
    const { from, to, settings, patches, chosenBy } = request;
    const { names, report, policies } = this;
    const sources = new Sources(from, names.fieldsOf(to), settings.sourceFields, names, report);
    if (isRoot) this.filter = this.planFilter(sources, to);
    const pair = { from, to, settings, patches, role: 'whole', sources: sources.fields } as const;
    if (settings.variants)
      return { ...pair, fields: [], variants: this.planVariants(settings.variants, sources, from) };

    const fields = this.planFields(request, sources, '');
    const unused = sources.unused().filter(({ field }) => field.name !== chosenBy);
    // What a function reads cannot be known, so only a policy that was asked for applies then.
    const hasFunction = [...settings.fields.values()].some(({ compute }) => compute);
    reportUnusedSources(unused, to, policies.unusedSource ?? (hasFunction ? 'ignore' : 'warn'), report);
    sources.reportIdleTags();
    return { ...pair, fields };
  }

  private planFields(request: Request, sources: Sources, prefix: string): FieldPlan[] {
    const { from, to, settings, patches } = request;
    const { names, report } = this;
    const context: PairContext = {
      sources,
      prefix,
      report,
      converters: this.overrides.converters,
      nest: (source, target, isDirect) => this.nest(source, target, patches && isDirect),
      gather: (target, inner, fields) => this.gather({ ...request, to: target }, sources, inner, fields),
    };
    const described =
      prefix === '' ? names.opposite(names.fieldsOf(to), sources.asNamed) : names.fieldsOf(to);
    const fields = targetsOf(to.name, described, settings.fields, names, report).map((target) => {
      const failed = (message: string): Origin => (
        this.complain(placeOf(target.described), message),
        { kind: 'failed' }
      );
      const origin = unlessRefused(() => chooseOrigin(target, context), failed);
      const untouched = origin.kind === 'ignored' || (patches && origin.kind === 'none');
      if (target.described.problem && !untouched) report.push(target.described.problem);
      return { target: target.described, origin };
    });
    const policy = this.policies.unmappedTarget ?? (patches ? 'ignore' : undefined);
    reportUnmappedTargets(from, fields, { prefix, sources, rules: names.rules, policy }, report);
    return fields;
  }

  private settingsFor(from: Schema, to: Schema): PairSettings {
    const root = this.requests[0]!;
    const listed = this.overrides.nested.find(
      (entry) => isNamed(from.name, entry.from) && isNamed(to.name, entry.to),
    );
    return listed?.settings ?? (from === root.from && to === root.to ? root.settings : NO_SETTINGS);
  }

  private nest(from: Schema, to: Schema, patches: boolean): NestedPairs {
    const settings = this.settingsFor(from, to);
    // What a factory made may be immutable, and a variant may be of another type than the target that is there.
    const inPlace = patches && !settings.factory && !settings.variants;
    return {
      pair: this.request({ from, to, settings, patches: false }),
      patchPair: inPlace ? this.request({ from, to, settings, patches: true }) : undefined,
    };
  }

  private gather(request: Request, sources: Sources, prefix: string, fields: PairSettings['fields']): Origin {
    const { from, to } = request;
    const listed = this.settingsFor(from, to);
    const usable = listed === this.overrides.settings ? NO_SETTINGS : listed;
    const settings =
      fields.size === 0 ? usable : { ...usable, fields: new Map([...usable.fields, ...fields]) };
    const plan = (patches: boolean): number => {
      const index = this.pairCount++;
      const planned = this.planFields({ from, to, settings, patches }, sources, prefix);
      this.pairs[index] = {
        from,
        to,
        settings: usable,
        patches,
        role: 'gathered',
        sources: sources.fields,
        fields: planned,
      };
      return index;
    };
    const pair = plan(false);
    const paths = this.pairs[pair]!.fields.flatMap(({ origin }) => pathsRead(origin));
    return {
      kind: 'gathered',
      pair,
      paths,
      patchPair: request.patches && !settings.factory ? plan(true) : undefined,
    };
  }

  private planVariants(
    { by, cases }: NonNullable<PairSettings['variants']>,
    sources: Sources,
    from: Schema,
  ): PairPlan['variants'] {
    const plan = () => {
      const path = sources.use(sources.find(by.split('.')));
      const chosenBy = path[0]!.field.name;
      const planned = [...cases].map(
        ([value, variant]) => [value, this.request({ ...variant, patches: false, chosenBy })] as const,
      );
      return { by: path, cases: new Map(planned) };
    };
    return unlessRefused(plan, (message) => this.complain({ type: from.name, field: by }, message));
  }

  private planFilter(sources: Sources, to: Schema): Plan['filter'] {
    const { filter } = this.overrides;
    if (typeof filter !== 'string') return filter && { kind: 'function', compute: filter };
    return unlessRefused(
      () => sources.formula(filter),
      (message) => this.complain({ type: to.name }, `In the filter: ${message}`),
    );
  }

  private complain(where: { type: string; field?: string }, message: string): undefined {
    this.report.push(diagnostic('invalid-override', where, message));
    return undefined;
  }
}
