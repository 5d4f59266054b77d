import { loadModel, type FieldDefinition, type Schema } from '@fieldcast/core';
import fc from 'fast-check';
import { PairError } from '../reference/errors';
import { matchFields, type Match } from '../reference/names/matching';
import { pick } from '../values/choices';
import type { GeneratedPair } from './generated-pair';
import { FIELD_EDITS, type Draft, type FieldEdit, type MatchedField } from './field-edits';
import { MODEL_EDITS, TYPE_EDITS } from './model-edits';

/** A change to a pair that brings in one override or one feature of models. `at` chooses the field, and among spellings. */
export interface Edit {
  readonly kind:
    | keyof typeof EDITS_OF_FIELDS
    | keyof typeof TYPE_EDITS
    | keyof typeof PAIR_EDITS
    | 'variants'
    | 'skipNulls';
  readonly at: number;
}

class Result {}

const PAIR_EDITS = {
  filter: (record: object) => Object.values(record).filter((value) => value == null).length % 2 === 0,
  converters: [
    { from: 'string', to: 'string', convert: (text: string) => (text === '' ? null : `<${text}>`) },
    { from: 'int32', to: 'string', convert: (count: number) => 'x'.repeat(count % 5) },
    { from: 'decimal', to: 'int32', convert: Number },
  ],
  targetClass: Result,
  factory: (fields: object) => ({ made: fields }),
  preserveReferences: true,
};

const EDITS_OF_FIELDS = { ...FIELD_EDITS, ...MODEL_EDITS };

const KINDS = [FIELD_EDITS, EDITS_OF_FIELDS, TYPE_EDITS, PAIR_EDITS].flatMap(Object.keys);

export const edits: fc.Arbitrary<Edit[]> = fc.array(
  fc.record({ kind: pick([...KINDS, 'variants', 'skipNulls'] as Edit['kind'][]), at: fc.noBias(fc.nat(59)) }),
  { minLength: 1, maxLength: 2 },
);

/** Every target field that has one source: in the pair itself, under a dotted path, or in a nested pair. */
function sitesIn(from: Schema, to: Schema, draftFor: (from: Schema, to: Schema) => Draft, seen: Schema[]) {
  const visit = (match: Match, owner: Schema, prefix: string): MatchedField[] => {
    const { target } = match;
    const { type } = target;
    if (match.kind === 'flat' && type.kind === 'record') {
      return match.fields.flatMap((inner) => visit(inner, type.schema, `${prefix}${target.field.name}.`));
    }
    if (match.kind !== 'path') return [];
    const site = {
      target,
      path: match.path,
      owner: owner.name,
      sourceOwner: from.name,
      prefix,
      draft: () => draftFor(from, to),
    };
    const source = match.path.at(-1)!.type;
    if (type.kind !== 'record' || source.kind !== 'record' || seen.includes(type.schema)) return [site];
    return [site, ...sitesIn(source.schema, type.schema, draftFor, [...seen, type.schema])];
  };
  return matchFields({ from, to }).flatMap((match) => visit(match, to, ''));
}

function withVariants(pair: GeneratedPair): GeneratedPair {
  const { model, overrides: { nested, ...own } = {}, records } = pair;
  const kinds = ['whole', 'bare', 'whole', '__proto__', 'whole', 'other', null];
  const bare = { from: 'A', to: 'Bare' };
  const cases = { whole: { ...own, from: 'A', to: 'B' }, bare, ['__proto__']: bare };
  const types = { ...model.types, A: { ...model.types['A'], kind: 'string' }, Bare: { kind: 'string' } };
  return {
    ...pair,
    model: { ...model, types },
    overrides: { ...(nested !== undefined && { nested }), variants: { by: 'kind', cases } },
    records: records.map((record, row) => ({ ...record, kind: kinds[row % kinds.length] })),
  };
}

function editFields(pair: GeneratedPair, chosen: readonly Edit[]): GeneratedPair {
  const model = loadModel(pair.model);
  const types: Record<string, Record<string, FieldDefinition>> = { ...pair.model.types };
  const drafts = new Map<string, Draft & { from: string; to: string }>();
  const draftFor = ({ name: from }: Schema, { name: to }: Schema) =>
    drafts.get(to) ?? drafts.set(to, { from, to, fields: {}, sourceFields: {} }).get(to)!;
  const sites = sitesIn(model.type('A'), model.type('B'), draftFor, [model.type('B')]);
  const edited: MatchedField[] = [];
  const vocabulary = {};
  let { records } = pair;
  const editRecords = (edit: (record: object, row: number) => object) => void (records = records.map(edit));
  for (const { kind, at } of chosen) {
    if (!Object.hasOwn(EDITS_OF_FIELDS, kind)) continue;
    const edit: FieldEdit = EDITS_OF_FIELDS[kind as keyof typeof EDITS_OF_FIELDS];
    const free = sites.filter(
      (site) =>
        edit.suits(site) && edited.every(({ owner }) => owner === site.owner) && !edited.includes(site),
    );
    const site = free[at % free.length];
    if (!site) continue;
    edit.apply(site, { types, at, options: pair.options, vocabulary, records, editRecords });
    edited.push(site);
  }
  const { fields, sourceFields } = drafts.get('B') ?? {};
  const nested = [...drafts.values()].filter(({ to }) => to !== 'B');
  const overrides = { ...(fields && { fields, sourceFields }), ...(nested.length > 0 && { nested }) };
  const options = Object.keys(vocabulary).length > 0 ? { ...pair.options, vocabulary } : pair.options;
  return { ...pair, model: { ...pair.model, types }, options, records, overrides };
}

export function withOverrides(plain: GeneratedPair, chosen: readonly Edit[]): GeneratedPair {
  const has = (kind: string) => chosen.some((edit) => edit.kind === kind);
  let pair;
  try {
    pair = editFields(plain, chosen);
  } catch (error) {
    if (error instanceof PairError) return plain;
    throw error;
  }
  // Only the outermost record gets more keys, so recursive pairs go without these.
  const isRecursive = Object.hasOwn(pair.model.types['A']!, 'next');
  const ofTypes = chosen.find(({ kind }) => Object.hasOwn(TYPE_EDITS, kind));
  if (ofTypes && !isRecursive) {
    const edited = ofTypes.kind === 'declaredVariants' ? plain : pair;
    return TYPE_EDITS[ofTypes.kind as keyof typeof TYPE_EDITS](edited, ofTypes.at);
  }
  if (has('skipNulls')) return { ...pair, skipNulls: true };
  if (has('variants') && !isRecursive) return withVariants(pair);
  const more = Object.entries(PAIR_EDITS).filter(
    ([kind]) => has(kind) && !(kind === 'factory' && has('targetClass')),
  );
  return { ...pair, overrides: { ...pair.overrides, ...Object.fromEntries(more) } };
}
