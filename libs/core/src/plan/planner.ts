import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { unlessRefused } from '../diagnostics/refusal';
import { placeOf } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { NO_SETTINGS, type Overrides, type PairSettings } from '../overrides/overrides';
import type { Schema } from '../schema/types';
import { sourceFieldsIn } from './case-settings';
import { chooseOrigin, type PairContext } from './choose-origin';
import { reportUnknownConverters } from './converters';
import { planDeclaredVariants, variantsOf } from './declared-variants';
import { isUpdatedInPlace, PairRequests } from './pair-requests';
import {
  type FieldPlan,
  gatheredOrigin,
  type Origin,
  type PairPlan,
  type PairRequest,
  type Plan,
  type Policies,
} from './plan';
import { reportCommonFieldsOnly, reportUse, reportWarnings } from './remarks';
import { Sources } from './sources';
import { targetsOf } from './targets';
import { needsSource, reportUnmappedTargets, reportUnusedSources } from './unmapped-fields';
import { planVariants } from './variants';

/** Matches the fields of a pair, and of every nested pair that it leads to. */
export class Planner {
  private readonly pairs: PairPlan[] = [];
  private readonly requests: PairRequests;
  private filter: Plan['filter'];

  constructor(
    private readonly names: NameReader,
    private readonly policies: Policies,
    private readonly overrides: Overrides,
    private readonly report: Diagnostic[],
  ) {
    this.requests = new PairRequests(overrides.nested);
  }

  plan(from: Schema, to: Schema): Plan {
    const { settings, update, converters } = this.overrides;
    this.requests.add({ from, to, settings, patches: update !== undefined, isFallback: false });
    for (const { request, index } of this.requests.all)
      this.pairs[index] = this.planWhole(request, index === 0);
    this.requests.reportIdleEntries(this.pairs, this.report);
    reportUnknownConverters(converters, this.pairs, this.report);
    return { pairs: this.pairs, filter: this.filter };
  }

  private planWhole(request: PairRequest, isRoot: boolean): PairPlan {
    const { from, to, settings, chosen } = request;
    const { names, report, policies, requests } = this;
    const declared = variantsOf(request);
    const sourceFields = declared ? sourceFieldsIn(from, settings, names) : settings.sourceFields;
    const sources = new Sources(from, names.fieldsOf(to), sourceFields, names, report);
    if (isRoot) this.filter = this.planFilter(sources, to);
    reportWarnings([from, to], report);
    const pair = { ...request, role: 'whole', sources: sources.fields } as const;
    const variants = unlessRefused(
      () =>
        declared
          ? planDeclaredVariants(request, declared, { sources, names, report, requests })
          : planVariants(request, sources, requests),
      (message) => this.complain({ type: from.name, field: settings.variants?.by }, message),
    );
    if (settings.variants) sources.reportUnread('With "variants", give overrides in each case.');
    if (variants ?? settings.variants) return { ...pair, fields: [], variants };

    const fields = this.planFields(request, sources, '');
    const unused = sources
      .unused()
      .filter(
        ([first]) => !chosen?.by.includes(first!.field.name) && !chosen?.ofSomeTarget.has(first!.keys[0]),
      );
    // What a function reads cannot be known, so only a policy that was asked for applies then.
    const hasFunction = [...settings.fields.values()].some(({ compute }) => compute);
    reportUnusedSources(unused, to, policies.unusedSource ?? (hasFunction ? 'ignore' : 'warn'), report);
    sources.reportIdleSettings();
    return { ...pair, fields };
  }

  private planFields(request: PairRequest, sources: Sources, prefix: string): FieldPlan[] {
    const { from, to, settings, patches, isFallback } = request;
    const { names, report } = this;
    const updates = patches || isFallback;
    const context: PairContext = {
      sources,
      prefix,
      report,
      converters: this.overrides.converters,
      nest: (source, target, isDirect) => this.requests.nest(source, target, isDirect ? request : undefined),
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
      if (!untouched) reportUse(target.described, report);
      const lacks = isFallback && origin.kind === 'none' && needsSource(target.described);
      return { target: target.described, origin: lacks ? ({ kind: 'lacking' } as const) : origin };
    });
    const policy = this.policies.unmappedTarget ?? (updates ? 'ignore' : undefined);
    const unexcused = fields.filter(
      ({ target }) => needsSource(target) || !request.chosen?.ofSomeSource.has(prefix + target.keys[0]),
    );
    reportUnmappedTargets(from, unexcused, { prefix, sources, names, policy }, report);
    return fields;
  }

  private gather(
    request: PairRequest,
    sources: Sources,
    prefix: string,
    fields: PairSettings['fields'],
  ): Origin {
    const { from, to } = request;
    const listed = this.requests.settingsFor(from, to);
    const usable = listed === this.overrides.settings ? NO_SETTINGS : listed;
    const settings =
      fields.size === 0 ? usable : { ...usable, fields: new Map([...usable.fields, ...fields]) };
    if (usable.sourceFields.size > 0 || usable.variants) {
      const message = `It is filled from the fields of ${from.name} itself, so its entry in "nested" takes neither "sourceFields" nor "variants".`;
      this.complain({ type: to.name }, message);
    }
    reportWarnings([to], this.report);
    if (to.variants)
      reportCommonFieldsOnly('A flattened path does not choose among variants', to, this.report);
    const inPlace = isUpdatedInPlace(request, settings);
    const plan = (patches: boolean): number => {
      const isFallback = inPlace && !patches;
      const index = this.requests.reserve();
      const planned = this.planFields({ ...request, settings, patches, isFallback }, sources, prefix);
      this.pairs[index] = {
        from,
        to,
        settings: usable,
        patches,
        isFallback,
        role: 'gathered',
        sources: sources.fields,
        fields: planned,
      };
      return index;
    };
    const pair = plan(false);
    return gatheredOrigin(
      this.pairs[pair]!.fields,
      pair,
      inPlace && request.patches ? plan(true) : undefined,
    );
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
