import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { unlessRefused } from '../diagnostics/refusal';
import { placeOf } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { isFor, nameOf, NO_SETTINGS, type Overrides, type PairSettings } from '../overrides/overrides';
import type { Schema } from '../schema/types';
import { sourceFieldsIn } from './case-settings';
import { chooseOrigin, type PairContext } from './choose-origin';
import { reportUnknownConverters } from './converters';
import { planDeclaredVariants, variantsOf } from './declared-variants';
import {
  type FieldPlan,
  gatheredOrigin,
  type NestedPairs,
  type Origin,
  type PairPlan,
  type PairRequest,
  type Plan,
  type Policies,
  type VariantsPlan,
} from './plan';
import { reportUse, reportWarnings } from './remarks';
import { Sources } from './sources';
import { targetsOf } from './targets';
import { needsSource, reportUnmappedTargets, reportUnusedSources } from './unmapped-fields';
import { planVariants } from './variants';

/** Matches the fields of a pair, and of every nested pair that it leads to. */
export class Planner {
  private readonly pairs: PairPlan[] = [];
  private readonly requests: (PairRequest & { readonly index: number })[] = [];
  /** The settings of the entries in "nested" that some pair has. */
  private readonly listed = new Set<PairSettings>();
  private pairCount = 0;
  private filter: Plan['filter'];

  constructor(
    private readonly names: NameReader,
    private readonly policies: Policies,
    private readonly overrides: Overrides,
    private readonly report: Diagnostic[],
  ) {}

  plan(from: Schema, to: Schema): Plan {
    const { settings, update, nested, converters } = this.overrides;
    this.request({ from, to, settings, patches: update !== undefined, isFallback: false });
    // Planning a pair may add requests, so this is a work list and deep types need no deep stack.
    for (const request of this.requests)
      this.pairs[request.index] = this.planWhole(request, request.index === 0);
    for (const entry of nested) {
      if (this.listed.has(entry.settings)) continue;
      const isRepeat = this.pairs.slice(1).some((pair) => isFor(entry, pair.from, pair.to));
      const [source, target] = [nameOf(entry.from), nameOf(entry.to)];
      const fault = isRepeat ? ' twice. Merge them.' : ', but no field needs that pair.';
      this.complain({ type: target }, `"nested" has ${source} → ${target}${fault}`);
    }
    reportUnknownConverters(converters, this.pairs, this.report);
    return { pairs: this.pairs, filter: this.filter };
  }

  private request(wanted: PairRequest): number {
    const keys = ['from', 'to', 'settings', 'patches', 'isFallback', 'chosen'] as const;
    const known = this.requests.find((each) => keys.every((key) => each[key] === wanted[key]));
    if (!known) this.requests.push({ ...wanted, index: this.pairCount++ });
    return known?.index ?? this.pairCount - 1;
  }

  private planWhole(request: PairRequest, isRoot: boolean): PairPlan {
    const { from, to, settings, patches, isFallback, chosen } = request;
    const { names, report, policies } = this;
    const declared = variantsOf(request);
    const sourceFields = declared ? sourceFieldsIn(from, settings, names) : settings.sourceFields;
    const sources = new Sources(from, names.fieldsOf(to), sourceFields, names, report);
    if (isRoot) this.filter = this.planFilter(sources, to);
    reportWarnings([from, to], report);
    const pair = {
      from,
      to,
      settings,
      patches,
      isFallback,
      chosen,
      role: 'whole',
      sources: sources.fields,
    } as const;
    const variants = unlessRefused(
      () => this.planChoice(request, declared, sources),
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

  private planChoice(
    request: PairRequest,
    declared: VariantsPlan['declared'],
    sources: Sources,
  ): VariantsPlan | undefined {
    const { to, settings } = request;
    if (settings.variants)
      return planVariants(settings.variants, sources, (pair) => this.request(pair), request);
    return (
      declared &&
      planDeclaredVariants(request, declared, sources, {
        names: this.names,
        request: (pair) => this.request(pair),
        listedFor: (source, target) => this.listedFor(source, target),
        warn: (message) => this.report.push(diagnostic('unmapped-case', { type: to.name }, message)),
      })
    );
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
      nest: (source, target, isDirect) => this.nest(source, target, isDirect ? request : undefined),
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

  private settingsFor(from: Schema, to: Schema): PairSettings {
    const root = this.requests[0]!;
    return this.listedFor(from, to) ?? (from === root.from && to === root.to ? root.settings : NO_SETTINGS);
  }

  private listedFor(from: Schema, to: Schema): PairSettings | undefined {
    const settings = this.overrides.nested.find((entry) => isFor(entry, from, to))?.settings;
    if (settings) this.listed.add(settings);
    return settings;
  }

  /** `holder` is the pair that holds the record directly, and not in a list. */
  private nest(from: Schema, to: Schema, holder: PairRequest | undefined): NestedPairs {
    const settings = this.settingsFor(from, to);
    const isFallback =
      holder !== undefined && !from.variants && !to.variants && isUpdatedInPlace(holder, settings);
    return {
      pair: this.request({ from, to, settings, patches: false, isFallback }),
      patchPair:
        isFallback && holder.patches
          ? this.request({ from, to, settings, patches: true, isFallback: false })
          : undefined,
    };
  }

  private gather(
    request: PairRequest,
    sources: Sources,
    prefix: string,
    fields: PairSettings['fields'],
  ): Origin {
    const { from, to } = request;
    const listed = this.settingsFor(from, to);
    const usable = listed === this.overrides.settings ? NO_SETTINGS : listed;
    const settings =
      fields.size === 0 ? usable : { ...usable, fields: new Map([...usable.fields, ...fields]) };
    if (usable.sourceFields.size > 0 || usable.variants) {
      const message = `It is filled from the fields of ${from.name} itself, so its entry in "nested" takes neither "sourceFields" nor "variants".`;
      this.complain({ type: to.name }, message);
    }
    reportWarnings([to], this.report);
    const inPlace = isUpdatedInPlace(request, settings);
    const plan = (patches: boolean): number => {
      const isFallback = inPlace && !patches;
      const index = this.pairCount++;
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

/** What a factory made may be immutable, and a variant may be of another type than the target that is there. */
function isUpdatedInPlace(holder: PairRequest, { factory, variants }: PairSettings): boolean {
  return (holder.patches || holder.isFallback) && !factory && !variants;
}
