import { type Diagnostic, diagnostic } from '../diagnostics/diagnostic';
import { fieldNamed } from '../match/find-field';
import { leafOf, type SourcePath } from '../match/source-index';
import type { DescribedField } from '../names/describe-field';
import type { NameReader } from '../names/name-reader';
import { normaliseId } from '../names/normalise-id';
import { familyOf } from '../schema/read-variants';
import type { Schema, Variants } from '../schema/types';
import { type Choice, settingsOfCase, withKey } from './case-settings';
import type { PairRequests } from './pair-requests';
import type { PairRequest, VariantsPlan } from './plan';
import { reportCommonFieldsOnly } from './remarks';
import type { Sources } from './sources';
import { needsSource } from './unmapped-fields';

interface CaseContext {
  readonly sources: Sources;
  readonly names: NameReader;
  readonly requests: PairRequests;
  readonly report: Diagnostic[];
}

/** The variants that a pair's types declare, and that are still to be chosen from. */
export function variantsOf({ from, to, settings, chosen }: PairRequest): VariantsPlan['declared'] {
  if (settings.variants ?? !(from.variants ?? to.variants)) return undefined;
  const [source, target] = [from.variants, to.variants].map((each) =>
    chosen?.from.has(each) ? undefined : each,
  );
  const arePartners = source && target && [...source.cases.keys()].some((value) => partnerOf(value, target));
  if (source) return { from: source, to: arePartners || source === target ? target : undefined };
  return target && { to: target };
}

/** Undefined where the pair is to be mapped by the types' own fields alone. */
export function planDeclaredVariants(
  request: PairRequest,
  declared: NonNullable<VariantsPlan['declared']>,
  { sources, names, requests, report }: CaseContext,
): VariantsPlan | undefined {
  const { from, to, chosen } = request;
  const warn = (message: string) => report.push(diagnostic('unmapped-case', { type: to.name }, message));
  const chooser = declared.from ? sources.find([declared.from.by]) : chooserFor(request, sources, names);
  if (request.patches || !chooser) {
    const cause = chooser
      ? 'An update does not choose among variants'
      : `No one field of ${from.name} chooses among the variants`;
    reportCommonFieldsOnly(cause, to, report);
    return undefined;
  }
  const by = sources.use(chooser);
  const { field, traits } = leafOf(by);
  const members = field.type.kind === 'enum' ? field.type.enum.members : traits.representation?.members;
  const values = declared.from?.cases.keys() ?? members ?? declared.to!.cases.keys();

  const idsIn = (schema: Schema | false, earlier: Iterable<string> = []) =>
    new Set([
      ...earlier,
      ...(schema ? familyOf(schema) : []).flatMap((each) => names.fieldsOf(each).map(({ keys }) => keys[0])),
    ]);
  const choice = {
    from: new Set([...(chosen?.from ?? []), declared.from, declared.to]),
    by: [...(chosen?.by ?? []), by[0]!.field.name],
    ofSomeSource: idsIn(!declared.to && from, chosen?.ofSomeSource),
    ofSomeTarget: idsIn(!declared.from && to, chosen?.ofSomeTarget),
  };
  const requestCase = (source: Choice, target: Choice): number => {
    const isRepeat = source.schema === from && target.schema === to;
    const listed = isRepeat ? undefined : requests.listedFor(source.schema, target.schema);
    const settings = withKey(
      settingsOfCase(request, source.schema, target.schema, listed, names),
      source,
      target,
      field.name,
    );
    return requests.add({
      from: source.schema,
      to: target.schema,
      settings,
      patches: false,
      isFallback: request.isFallback,
      chosen: choice,
    });
  };

  const fillable = (target: Choice): Choice | undefined => {
    const fallback = declared.to?.fallback;
    const isSettled =
      declared.from || (fallback && fallback !== to) || requests.listedFor(from, target.schema);
    const lacking = isSettled ? undefined : unfilledIn(target.schema, request, sources, names);
    if (!lacking) return target;
    const outcome = fallback ? `get only the fields of ${to.name}` : 'will fail';
    warn(
      `No field of ${from.name} matches ${target.schema.name}.${lacking}, so records of that case ${outcome}.`,
    );
    return fallback && { ...target, schema: to };
  };

  const cases = new Map<string, number>();
  for (const value of values) {
    const partner = declared.to ? (partnerOf(value, declared.to) ?? fallbackOf(declared.to)) : { schema: to };
    if (!partner)
      warn(
        `${to.name} has no case for ${JSON.stringify(value)}, so such records will fail. Add one, or pair the cases with "variants".`,
      );
    const target = partner && fillable(partner);
    if (target)
      cases.set(value, requestCase({ schema: declared.from?.cases.get(value) ?? from, value }, target));
  }
  const [source, target] = [
    declared.from ? fallbackOf(declared.from) : { schema: from },
    declared.to ? fallbackOf(declared.to) : { schema: to },
  ];
  return { by, cases, declared, fallback: source && target && requestCase(source, target) };
}

function chooserFor(
  { to, settings }: PairRequest,
  sources: Sources,
  names: NameReader,
): SourcePath | undefined {
  const key = fieldNamed(names.fieldsOf(to), to.variants!.by)!;
  const given = (settings.fields.get(key.field.name) ?? settings.fields.get(key.id))?.from;
  const paths =
    given === undefined ? sources.index.candidatesFor(key, '')?.paths : [sources.find(given.split('.'))];
  return paths?.length === 1 ? paths[0] : undefined;
}

/** The name of a field that only this case needs, and that has no source. */
function unfilledIn(
  schema: Schema,
  { to, settings }: PairRequest,
  { index }: Sources,
  names: NameReader,
): string | undefined {
  const overridden = [...settings.fields.keys()].map((path) => path.split('.', 1)[0]);
  const isNeededByAll = ({ field }: DescribedField) =>
    names.fieldsOf(to).some((own) => own.field.name === field.name && needsSource(own));
  const isFilled = (target: DescribedField) =>
    overridden.includes(target.id) ||
    overridden.includes(target.field.name) ||
    index.candidatesFor(target, '') ||
    index.hasFlatSourcesFor(target, '');
  return names
    .fieldsOf(schema)
    .find((target) => needsSource(target) && !isNeededByAll(target) && !isFilled(target))?.field.name;
}

function partnerOf(value: string, variants: Variants): Choice | undefined {
  const similar = [...variants.cases.keys()].filter((each) => normaliseId(each) === normaliseId(value));
  const partner = variants.cases.has(value) ? value : similar.length === 1 ? similar[0] : undefined;
  return partner === undefined
    ? undefined
    : { schema: variants.cases.get(partner)!, variants, value: partner };
}

function fallbackOf({ fallback }: Variants): Choice | undefined {
  return fallback && { schema: fallback };
}
