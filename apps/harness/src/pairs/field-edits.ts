import type { FieldDefinition } from '@fieldcast/core';
import fc from 'fast-check';
import { hasDate } from '../reference/dates/convert';
import type { NamedField } from '../reference/names/fields';
import type { Path } from '../reference/names/sources';
import type { ReferenceOptions } from '../reference/options';
import { hasEnum, holdingOf } from '../reference/values/enums';
import { isNumber } from '../reference/values/scalars';
import { scalarValues } from '../values/scalars';

/** The overrides of one pair, while they are being put together. */
export interface Draft {
  fields: Readonly<Record<string, unknown>>;
  sourceFields: Readonly<Record<string, unknown>>;
}

/** A target field with its source. `prefix` leads to it from the pair whose draft it goes in. */
export interface MatchedField {
  readonly target: NamedField;
  readonly path: Path;
  readonly owner: string;
  /** The type that has the first field of `path`. */
  readonly sourceOwner: string;
  readonly prefix: string;
  readonly draft: () => Draft;
}

export interface Context {
  readonly types: Record<string, Record<string, FieldDefinition>>;
  readonly at: number;
  readonly options: ReferenceOptions;
  readonly vocabulary: Record<string, string>;
  readonly records: readonly object[];
  readonly editRecords: (edit: (record: object, row: number) => object) => void;
}

export interface FieldEdit {
  readonly suits: (site: MatchedField) => boolean;
  readonly apply: (site: MatchedField, context: Context) => void;
}

/** `X` stands for the source field. */
const FORMULAS = {
  any: ['X', 'X == null ? null : X'],
  number: [
    'X * 3 - 1',
    'X / 4',
    "round(X / 7, 2, 'halfEven')",
    'abs(X ?? 0)',
    'X > 5 ? X : 0 - X',
    'min(X, 100)',
  ],
  text: ['upper(trim(X))', "X ?? 'none'", 'left(X, 2)', "X == '' ? null : X"],
};

export const isScalar = ({ target: { type } }: MatchedField) => type.kind !== 'record' && !('item' in type);
export const tagText = ({ tags }: NamedField) =>
  [...tags].map((tag) => tag.filter(Boolean).join('_')).join('_');

/** The source's path, by names or by ids. */
export const written = (path: Path, at: number) =>
  path.map((step) => (at % 2 ? step.id : step.field.name)).join('.');

export function set(
  { draft, prefix, target }: MatchedField,
  setting: unknown,
  name = target.field.name,
): void {
  draft().fields = { ...draft().fields, [prefix + name]: setting };
}

function setSource({ draft }: MatchedField, path: Path, setting: object): void {
  draft().sourceFields = { ...draft().sourceFields, [written(path, 0)]: setting };
}

/** Gives the target another name in the model, with these tags beside its type. */
export function rename(
  { owner, target }: MatchedField,
  { types }: Context,
  name: string,
  tags: string,
): void {
  const entries = Object.entries(types[owner]!).map(([key, definition]) => {
    const declared = typeof definition === 'string' ? { type: definition } : definition;
    return key === target.field.name ? [name, { ...declared, tags }] : [key, definition];
  });
  types[owner] = Object.fromEntries(entries) as Record<string, FieldDefinition>;
}

export const FIELD_EDITS = {
  from: {
    suits: () => true,
    apply(site, context) {
      const name = `new ${context.at} ${site.target.key}`;
      rename(site, context, name, tagText(site.target));
      set(
        site,
        context.at % 3 ? written(site.path, context.at) : { from: written(site.path, context.at) },
        name,
      );
    },
  },
  tags: {
    suits: ({ target }) => target.tags.size > 0 && !target.tags.has('enum'),
    apply(site, context) {
      const name = `new ${context.at} ${site.target.key}_nullable`;
      rename(site, context, name, '');
      set(site, { from: written(site.path, 0), plain: true, tags: tagText(site.target) }, name);
    },
  },
  sourceTags: {
    suits: (site) => isScalar(site) && site.path.at(-1)!.field.tags === '',
    apply: (site, { at }) => setSource(site, site.path, { tags: ['nullAs_0', 'blankAsNull'][at % 2] }),
  },
  ignore: {
    suits: (site) => isScalar(site) && (site.target.nullable || site.target.tags.has('default')),
    apply(site, { at }) {
      set(site, { ignore: true });
      if (at % 2) setSource(site, site.path.slice(0, 1), { ignore: true });
    },
  },
  constant: {
    suits: isScalar,
    apply(site, { at, options }) {
      const { valid } = scalarValues(site.target, site.target, options);
      const value = fc.sample(valid, { seed: at, numRuns: 1 })[0] ?? null;
      const asText = typeof value === 'bigint' ? String(value) : value instanceof Date && value.toJSON();
      set(site, { constant: (at % 2 === 0 && asText) || value });
    },
  },
  members: {
    suits: (site) => isScalar(site) && hasEnum(site.target) && hasEnum(site.path.at(-1)!),
    apply(site, { at }) {
      const [from, to] = [site.path.at(-1)!, site.target].map((slot) => holdingOf(slot, slot).enum.members);
      set(site, { members: { [from![at % from!.length]!]: to![(at >> 2) % to!.length] } });
    },
  },
  spread: {
    suits: ({ path, prefix }) => path.length === 2 && prefix === '',
    apply(site, context) {
      rename(site, context, site.path[1]!.id, tagText(site.target));
      setSource(site, site.path.slice(0, 1), { spread: true });
    },
  },
  formula: {
    suits: (site) => isScalar(site) && site.path.length === 1,
    apply(site, { at }) {
      const source = site.path[0]!;
      const texts =
        hasDate(source) || hasEnum(source)
          ? FORMULAS.any
          : FORMULAS[source.type.kind === 'string' ? 'text' : isNumber(source.type.kind) ? 'number' : 'any'];
      const formula = texts[at % texts.length]!.replaceAll(
        'X',
        () => `field(${JSON.stringify(source.field.name)})`,
      );
      set(site, { formula });
    },
  },
  compute: {
    suits: isScalar,
    apply(site) {
      const read = (value: unknown, { field }: NamedField) => (value as Record<string, unknown>)[field.name];
      set(site, { compute: (record: object) => site.path.reduce(read, record) });
    },
  },
} satisfies Record<string, FieldEdit>;
