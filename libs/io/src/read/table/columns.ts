import type { Schema } from '@fieldcast/core';
import { isSameName, mayBeAbsent, type Shapes } from '../shapes';
import { type Cases, findPath, pathTo, type Step } from './header-paths';

/** A value that a table fills: from one `column`, or else from its `parts`. */
export interface Slot extends Step {
  column?: number;
  readonly parts: Slot[];
}

/** How a header fits a type. */
export interface ColumnMatch {
  readonly slots: readonly Slot[];
  /** For each column, the value that it fills. */
  readonly filled: readonly (Slot | undefined)[];
  /** How many columns are left without the unnamed ones at the end. */
  readonly width: number;
  readonly unknown: readonly string[];
  readonly missing: readonly { readonly path: string; readonly required: boolean }[];
  /** Two columns, by index, that have one name or fill one field. */
  readonly duplicate: readonly [number, number] | undefined;
}

const firstColumn = (slot: Slot): number | undefined =>
  slot.column ?? (slot.parts[0] && firstColumn(slot.parts[0]));

/** Opening and converting a file asks the same several times in a row. */
const latest = new WeakMap<Shapes, { schema: Schema; columns: readonly string[]; match: ColumnMatch }>();

export function matchColumns(
  shapes: Shapes,
  schema: Schema,
  columns: readonly string[],
  cases?: Cases,
): ColumnMatch {
  if (cases?.size) return findMatch(shapes, schema, columns, cases);
  const known = latest.get(shapes);
  const isKnown =
    known?.schema === schema &&
    known.columns.length === columns.length &&
    known.columns.every((name, at) => name === columns[at]);
  if (isKnown) return known.match;
  const match = findMatch(shapes, schema, columns, new Map());
  latest.set(shapes, { schema, columns: [...columns], match });
  return match;
}

function findMatch(shapes: Shapes, schema: Schema, columns: readonly string[], cases: Cases): ColumnMatch {
  const root: Slot = {
    key: '',
    path: '',
    type: { kind: 'record', schema, nullable: false },
    nullable: false,
    rank: 0,
    parts: [],
  };
  const paths = columns.map((name) => findPath(shapes, root, name, cases));
  const ranks = paths.map((steps) => steps?.reduce((sum, { rank }) => sum + rank, 0) ?? 0);
  const filled: (Slot | undefined)[] = columns.map(() => undefined);
  let duplicate: [number, number] | undefined;

  function place(column: number): void {
    let slot = root;
    for (const step of paths[column] ?? []) {
      if (slot.column !== undefined) break;
      let part = slot.parts.find(({ key }) => key === step.key);
      if (!part) slot.parts.push((part = { ...step, parts: [] }));
      slot = part;
    }
    const rival = firstColumn(slot);
    if (rival === undefined) {
      slot.column = column;
      filled[column] = slot;
    } else if (ranks[rival] === ranks[column] || isSameName(columns[rival] ?? '', columns[column] ?? '')) {
      duplicate ??= [Math.min(rival, column), Math.max(rival, column)];
    }
  }
  // The strictest names go first, so that `status` does not displace `status_enum_Status`.
  const order = [...columns.keys()].filter((column) => paths[column]);
  order.sort((one, other) => (ranks[one] ?? 0) - (ranks[other] ?? 0)).forEach(place);

  const seen = new Map<string, number>();
  columns.forEach((name, column) => {
    const earlier = name.trim() ? seen.get(name) : undefined;
    if (earlier !== undefined) duplicate ??= [earlier, column];
    seen.set(name, column);
  });
  const width = columns.findLastIndex((name, column) => name.trim() !== '' || filled[column]) + 1;
  const unknown = columns.slice(0, width).filter((_, column) => !filled[column]);
  return { slots: root.parts, filled, width, unknown, missing: missingIn(shapes, root), duplicate };
}

/** A file need only have the columns of the variants that it holds, so below those none is required. */
function missingIn(
  shapes: Shapes,
  { column, parts, type, path }: Slot,
  isInVariant = false,
): ColumnMatch['missing'] {
  if (column !== undefined) return [];
  const present = new Set(parts.map(({ key }) => key));
  const schema = type.kind === 'record' ? type.schema : undefined;
  const mayLack = isInVariant || schema?.variants !== undefined;
  const absent = (schema ? shapes.record(schema).fields : []).filter(
    ({ field }) => !present.has(field.name) && field.type.kind !== 'unsupported' && !mayBeAbsent(field),
  );
  return [
    ...absent.map(({ field, nullable }) => ({
      path: pathTo(path, field.name),
      required: !nullable && !mayLack,
    })),
    ...parts.flatMap((part) => missingIn(shapes, part, mayLack)),
  ];
}
