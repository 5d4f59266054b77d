import { refuse } from '../diagnostics/refusal';
import { parseScalar } from '../execution/parse-scalar';
import { fieldNamed } from '../match/find-field';
import { leafOf, type SourcePath } from '../match/source-index';
import type { NameReader } from '../names/name-reader';
import { normaliseId } from '../names/normalise-id';
import { type FieldSetting, type PairSettings, saysHowToFill } from '../overrides/overrides';
import { familyOf } from '../schema/read-variants';
import { scalarKindOf } from '../schema/type-expression';
import type { Schema, Variants } from '../schema/types';
import type { PairRequest, VariantsPlan } from './plan';
import type { Sources } from './sources';

interface CaseContext {
  readonly names: NameReader;
  /** The overrides that "nested" has for a pair. */
  listedFor(from: Schema, to: Schema): PairSettings | undefined;
  request(pair: PairRequest): number;
}

/** A side of one case. `variants` are those that it was chosen from, and `value` is what chooses it there. */
interface Choice {
  readonly schema: Schema;
  readonly variants?: Variants;
  readonly value?: string;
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

export function planDeclaredVariants(
  request: PairRequest,
  declared: NonNullable<VariantsPlan['declared']>,
  sources: Sources,
  context: CaseContext,
): VariantsPlan {
  const { from, to, chosen } = request;
  const { names } = context;
  if (request.patches)
    refuse('A type with variants cannot be updated in place. Compile an update for each case.');
  const by = sources.use(
    declared.from ? sources.find([declared.from.by]) : chooserFor(request, sources, names),
  );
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
    const listed = isRepeat ? undefined : context.listedFor(source.schema, target.schema);
    const settings = withKey(
      settingsFor(request, source.schema, target.schema, listed, names),
      source,
      target,
      field.name,
    );
    return context.request({
      from: source.schema,
      to: target.schema,
      settings,
      patches: false,
      isFallback: false,
      chosen: choice,
    });
  };

  const cases = new Map<string, number>();
  for (const value of values) {
    const target = declared.to ? (partnerOf(value, declared.to) ?? fallbackOf(declared.to)) : { schema: to };
    if (target)
      cases.set(value, requestCase({ schema: declared.from?.cases.get(value) ?? from, value }, target));
    else if (declared.from)
      refuse(
        `${to.name} has no case for ${JSON.stringify(value)}. Add one, or pair the cases with the option "variants".`,
      );
  }
  const [source, target] = [
    declared.from ? fallbackOf(declared.from) : { schema: from },
    declared.to ? fallbackOf(declared.to) : { schema: to },
  ];
  return { by, cases, declared, fallback: source && target && requestCase(source, target) };
}

/** The overrides of source fields that one type of a family has. */
export function sourceFieldsIn(
  schema: Schema,
  { sourceFields }: PairSettings,
  names: NameReader,
): PairSettings['sourceFields'] {
  return new Map([...sourceFields].filter(([path]) => has([schema], path, names)));
}

function chooserFor({ from, to, settings }: PairRequest, sources: Sources, names: NameReader): SourcePath {
  const key = fieldNamed(names.fieldsOf(to), to.variants!.by)!;
  const given = (settings.fields.get(key.field.name) ?? settings.fields.get(key.id))?.from;
  const paths =
    given === undefined ? sources.index.candidatesFor(key, '')?.paths : [sources.find(given.split('.'))];
  if (paths?.length === 1) return paths[0]!;
  return refuse(
    `${JSON.stringify(key.field.name)} chooses among the variants of ${to.name}, and no one field of ${from.name} matches it. Give it "from", or map to one case.`,
  );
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

/** An override of the whole pair goes to each case that has its fields. One that none has goes to all, to be reported. */
function settingsFor(
  { from, to, settings }: PairRequest,
  source: Schema,
  target: Schema,
  listed: PairSettings | undefined,
  names: NameReader,
): PairSettings {
  if (settings.fields.size + settings.sourceFields.size === 0 && !listed) return settings;
  const fits = (path: string | undefined, own: Schema, outer: Schema) =>
    path === undefined ||
    has(own === outer ? [own] : familyOf(own), path, names) ||
    !has(familyOf(outer), path, names);
  const fields = [...settings.fields].filter(
    ([path, setting]) => fits(path, target, to) && fits(setting.from, source, from),
  );
  const sourceFields = [...settings.sourceFields].filter(([path]) => fits(path, source, from));
  const maker = (listed?.targetClass ?? listed?.factory) ? listed : settings;
  return {
    ...maker,
    variants: listed?.variants,
    fields: new Map([...fields, ...(listed?.fields ?? [])]),
    sourceFields: new Map([...sourceFields, ...(listed?.sourceFields ?? [])]),
  };
}

function has(schemas: readonly Schema[], path: string, names: NameReader): boolean {
  return schemas.some((schema) =>
    [path, path.split('.', 1)[0]!].some((name) => fieldNamed(names.fieldsOf(schema), name)),
  );
}

/** The target's key gets the value that chooses its case, unless it would get just that from the source. */
function withKey(
  settings: PairSettings,
  source: Choice,
  { schema, variants, value }: Choice,
  chooser: string,
): PairSettings {
  const key = schema.fields.find(({ name }) => name === variants?.by);
  if (!key || value === undefined) return settings;
  const given = settings.fields.get(key.name);
  const isCarried =
    value === source.value &&
    source.schema.fields.some(({ name, type }) => name === key.name && name === chooser && type === key.type);
  if (given?.from === undefined && (isCarried || saysHowToFill(given))) return settings;
  const kind = scalarKindOf(key.type);
  const setting: FieldSetting = {
    constant: (kind && kind !== 'Date' ? parseScalar(kind, value) : undefined) ?? value,
  };
  return { ...settings, fields: new Map([...settings.fields, [key.name, setting]]) };
}
