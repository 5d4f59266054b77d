import { JsonText, type FieldDetails } from '@fieldcast/core';
import fc from 'fast-check';
import { hasEnum } from '../reference/values/enums';
import { recordOf } from '../values/records';
import { scalarValues } from '../values/scalars';
import {
  isScalar,
  rename,
  set,
  tagText,
  written,
  type Context,
  type FieldEdit,
  type MatchedField,
} from './field-edits';
import type { GeneratedPair } from './generated-pair';

/* Edits that bring in what a model can say beyond types and tags, and what a team says in its own words. */

const STAND_INS: Partial<Record<string, FieldDetails['absentAs']>> = {
  int32: 1,
  int64: '0',
  boolean: false,
  string: '',
};

const JSON_VALUES = [
  { a: [1, null, 'é"\n'], '': {} },
  'text',
  12,
  null,
  undefined,
  [true, 2, '3'],
  new JsonText('1.10'),
  2n ** 64n,
  new JsonText('{"b":1e400}'),
  { at: new Map() },
];
const JSON_TARGETS = ['json', { type: 'json', optional: true }, 'string?', 'decimal?', 'string?[]?', 'json'];

function declare({ types }: Context, owner: string, name: string, more: object): void {
  const definition = types[owner]![name]!;
  const entries = Object.entries(types[owner]!).map(([key, own]) =>
    key === name
      ? [key, { ...(typeof definition === 'string' ? { type: definition } : definition), ...more }]
      : [key, own],
  );
  types[owner] = Object.fromEntries(entries) as Context['types'][string];
}

const onTarget = (site: MatchedField, context: Context, more: object) =>
  declare(context, site.owner, site.target.field.name, more);
const onSource = (site: MatchedField, context: Context, more: object) =>
  declare(context, site.sourceOwner, site.path[0]!.field.name, more);
const isDirect = ({ path }: MatchedField) => path.length === 1;
const isOutermost = (site: MatchedField) => isDirect(site) && site.owner === 'B';
const isPlainScalar = (site: MatchedField) => isDirect(site) && isScalar(site);

export const MODEL_EDITS = {
  optional: {
    suits: () => true,
    apply(site, context) {
      onTarget(site, context, context.at % 3 === 0 ? { omitEmpty: true } : { optional: true });
      if (context.at % 2) onSource(site, context, { optional: true });
    },
  },
  absentAs: {
    suits: (site) => isPlainScalar(site) && site.prefix === '',
    apply(site, context) {
      const [source, target] = [site.path[0]!, site.target].map(({ type }) => STAND_INS[type.kind]);
      if (source !== undefined) onSource(site, context, { absentAs: source });
      if (target !== undefined)
        onTarget(site, context, { absentAs: target, ...(context.at % 3 === 0 && { optional: false }) });
    },
  },
  aliases: {
    suits: isOutermost,
    apply(site, context) {
      const { name } = site.path[0]!.field;
      onSource(site, context, { aliases: ['former'] });
      context.editRecords((record, row) =>
        row % 2
          ? record
          : recordOf(Object.entries(record).map(([key, value]) => [key === name ? 'former' : key, value])),
      );
    },
  },
  lenient: {
    suits: (site) => isPlainScalar(site) && site.path[0]!.type.kind !== 'Date',
    apply: (site, context) => onSource(site, context, { lenient: true }),
  },
  intoJson: {
    suits: (site) =>
      isPlainScalar(site) &&
      [site.target, site.path[0]!].every(({ tags, type }) => tags.size === 0 && type.kind !== 'enum'),
    apply: (site, context) => onTarget(site, context, { type: 'json', primitive: false }),
  },
  punctuation: {
    suits: (site) => isOutermost(site) && isScalar(site),
    apply: (site, context) => rename(site, context, `(${site.path[0]!.id}).`, tagText(site.target)),
  },
  vocabulary: {
    suits: ({ target }) => target.tags.size > 0 && !hasEnum(target),
    apply(site, context) {
      const [tags, word] = [tagText(site.target), `own${context.at}`];
      const tail = context.at % 2 ? word : `${word}_${tags.slice(1)}`;
      Object.assign(context.vocabulary, context.at % 2 ? { [word]: tags } : { [`${word}_*`]: `${tags[0]}*` });
      const name = `new ${context.at}_${tail}`;
      rename(site, context, name, '');
      set(site, written(site.path, 0), name);
    },
  },
  table: {
    suits: (site) => isOutermost(site) && isScalar(site) && !site.path[0]!.tags.has('nullAs'),
    apply(site, { at, options, records }) {
      const { name } = site.path[0]!.field;
      const results = fc.sample(scalarValues(site.target, site.target, options).valid, {
        seed: at,
        numRuns: 3,
      });
      const keys = new Set(
        records.slice(0, 3).map((record) => new Map(Object.entries(record)).get(name) as unknown),
      );
      const table = [...keys]
        .filter((key) => typeof key !== 'object' || key === null)
        .map((key, row) => [key ?? null, results[row % 2] ?? null]);
      if (table.length > 0) set(site, { table, ...(at % 2 && { fallback: results[2] ?? null }) });
    },
  },
} satisfies Record<string, FieldEdit>;

function withFields(
  pair: GeneratedPair,
  source: object,
  target: object,
  entriesAt: (row: number) => [string, unknown][],
): GeneratedPair {
  const { types } = pair.model;
  return {
    ...pair,
    model: {
      ...pair.model,
      types: { ...types, A: { ...types['A'], ...source }, B: { ...types['B'], ...target } },
    },
    records: pair.records.map((record, row) => ({ ...record, ...recordOf(entriesAt(row)) })),
  };
}

/** Edits that add to the two outermost types. */
export const TYPE_EDITS = {
  json: (pair, at) =>
    withFields(pair, { free: 'json' }, { free: JSON_TARGETS[at % JSON_TARGETS.length] }, (row) => [
      ['free', JSON_VALUES[(row + at) % JSON_VALUES.length]],
    ]),
  extraKeys: (pair, at) =>
    withFields(
      pair,
      { '(rest)': { type: 'Record<string?>', extraKeys: true } },
      {
        '(others)': { type: at % 2 ? 'Record<int32?>' : 'Record<json>', extraKeys: true },
        taken: { type: 'string', optional: true },
      },
      (row) => [[['more', 'less', 'valueOf', 'taken'][(row + at) % 4]!, ['7', null, 'x'][row % 3]]],
    ),
  declaredVariants(pair, at) {
    const kinds = ['whole', 'bare', 'whole', 'other', 'whole', null];
    const { model, records } = withFields(pair, { kind: 'string?' }, { kind: 'string?' }, (row) => [
      ['kind', kinds[row % kinds.length]],
    ]);
    const fallback = at % 2 === 0 ? { fallback: 'Bare' } : {};
    const source = { A: { by: 'kind', cases: { whole: 'A', bare: 'Bare' }, ...fallback } };
    const target = {
      B: { by: 'kind', cases: { [at % 3 ? 'whole' : 'WHOLE']: 'B', bare: 'Bare' }, ...fallback },
    };
    const variants = at % 5 === 0 ? target : { ...source, ...target };
    return {
      ...pair,
      model: { ...model, types: { ...model.types, Bare: { kind: 'string?' } }, variants },
      records,
    };
  },
} satisfies Record<string, (pair: GeneratedPair, at: number) => GeneratedPair>;
