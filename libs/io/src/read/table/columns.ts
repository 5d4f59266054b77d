import type { FieldType, Schema } from '@fieldcast/core';
import type { DescribedField } from '@fieldcast/core/inspect';
import { MAX_NESTING } from '../../limits';
import { isSameName, type Shapes } from '../shapes';

/** A value that a table fills: from one `column`, or else from its `parts`. */
export interface Slot {
  readonly key: string | number;
  readonly path: string;
  readonly type: FieldType;
  readonly nullable: boolean;
  /** The field that it is, or is an item of. */
  readonly field?: DescribedField;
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

type Step = Pick<Slot, 'key' | 'type' | 'nullable' | 'field'> & { readonly rank: number };

function stepInto(shapes: Shapes, type: FieldType, name: string): Step | undefined {
  if (type.kind === 'record') {
    const match = shapes.record(type.schema).find(name);
    return (
      match && {
        key: match.shape.field.name,
        type: match.shape.field.type,
        nullable: match.shape.nullable,
        field: match.shape.described,
        rank: match.rank,
      }
    );
  }
  if (type.kind !== 'dictionary' && !(type.kind === 'list' && /^\d{1,4}$/.test(name))) return undefined;
  return {
    key: type.kind === 'list' ? Number(name) : name,
    type: type.item,
    nullable: type.item.nullable,
    rank: 0,
  };
}

/** The way to the value that a header such as `customer.name` or `lines[0].qty` names. */
function findPath(shapes: Shapes, type: FieldType, header: string, depth = 0): Step[] | undefined {
  const whole = stepInto(shapes, type, header);
  if (whole && type.kind !== 'dictionary') return [whole];
  const dotted = header.replace(/\[(\d+)]/g, '.$1');
  for (let dot = dotted.indexOf('.'); dot > 0 && depth < MAX_NESTING; dot = dotted.indexOf('.', dot + 1)) {
    const step = stepInto(shapes, type, dotted.slice(0, dot));
    const rest = step && findPath(shapes, step.type, dotted.slice(dot + 1), depth + 1);
    if (rest) return [step, ...rest];
  }
  return whole && [whole];
}

const pathTo = (parent: string, key: string | number) =>
  typeof key === 'number' ? `${parent}[${key}]` : parent ? `${parent}.${key}` : key;

const firstColumn = (slot: Slot): number | undefined =>
  slot.column ?? (slot.parts[0] && firstColumn(slot.parts[0]));

export function matchColumns(shapes: Shapes, schema: Schema, columns: readonly string[]): ColumnMatch {
  const root: Slot = {
    key: '',
    path: '',
    type: { kind: 'record', schema, nullable: false },
    nullable: false,
    parts: [],
  };
  const paths = columns.map((name) => findPath(shapes, root.type, name));
  const ranks = paths.map((steps) => steps?.reduce((sum, { rank }) => sum + rank, 0) ?? 0);
  const filled: (Slot | undefined)[] = columns.map(() => undefined);
  let duplicate: [number, number] | undefined;

  function place(column: number): void {
    let slot = root;
    for (const { key, type, nullable, field = slot.field } of paths[column] ?? []) {
      if (slot.column !== undefined) break;
      let part = slot.parts.find((other) => other.key === key);
      if (!part) slot.parts.push((part = { key, type, nullable, field, path: pathTo(slot.path, key), parts: [] }));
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

function missingIn(shapes: Shapes, slot: Slot): ColumnMatch['missing'] {
  if (slot.column !== undefined) return [];
  const present = new Set(slot.parts.map(({ key }) => key));
  const fields = slot.type.kind === 'record' ? shapes.record(slot.type.schema).fields : [];
  const absent = fields.filter(({ field }) => !present.has(field.name) && field.type.kind !== 'unsupported');
  return [
    ...absent.map(({ field, nullable }) => ({ path: pathTo(slot.path, field.name), required: !nullable })),
    ...slot.parts.flatMap((part) => missingIn(shapes, part)),
  ];
}
