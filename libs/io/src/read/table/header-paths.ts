import type { FieldType, Schema } from '@fieldcast/core';
import type { DescribedField } from '@fieldcast/core/inspect';
import { MAX_NESTING } from '../../limits';
import type { Shapes } from '../shapes';

/** One step from a record towards the value that a header names. */
export interface Step {
  readonly key: string | number;
  readonly path: string;
  readonly type: FieldType;
  readonly nullable: boolean;
  /** The field that it is, or is an item of. */
  readonly field?: DescribedField;
  /** Whether it is a key that its record's type does not declare, but takes. */
  readonly isExtra?: boolean;
  /** 0 for the exact name; higher is looser. */
  readonly rank: number;
}

/** By a record's path, the type that it has among its variants. */
export type Cases = ReadonlyMap<string, Schema>;

/** From the strictest. Each is tried on the whole header before the next. */
const WAYS = ['headers', 'punctuatedHeaders', 'extra'] as const;
const EXTRA_RANK = 1000;

export const pathTo = (parent: string, key: string | number): string =>
  typeof key === 'number' ? `${parent}[${key}]` : parent ? `${parent}.${key}` : key;

/** The way to the value that a header such as `customer.name` or `lines[0].qty` names. */
export function findPath(shapes: Shapes, root: Step, header: string, cases: Cases): Step[] | undefined {
  function stepInto(
    parent: Step,
    name: string,
    way: (typeof WAYS)[number],
    isLast: boolean,
  ): Step | undefined {
    const step = (key: string | number, type: FieldType, rest: Partial<Step>): Step => {
      const path = pathTo(parent.path, key);
      const schema = type.kind === 'record' ? cases.get(path) : undefined;
      const own = schema ? ({ ...type, schema } as FieldType) : type;
      return { key, path, type: own, nullable: type.nullable, field: parent.field, rank: 0, ...rest };
    };
    const { type } = parent;
    if (type.kind === 'dictionary') return step(name, type.item, {});
    if (type.kind === 'list') return /^\d{1,4}$/.test(name) ? step(Number(name), type.item, {}) : undefined;
    if (type.kind !== 'record') return undefined;
    const { headers, punctuatedHeaders, fields, extra } = shapes.record(type.schema);
    const match = headers.find(name) ?? (way === 'headers' ? undefined : punctuatedHeaders.find(name));
    if (match) {
      const { field, nullable, described } = match.shape;
      return step(field.name, field.type, { nullable, field: described, rank: match.rank });
    }
    const isFree =
      way === 'extra' && isLast && name.trim() !== '' && !fields.some(({ field }) => field.name === name);
    if (!isFree || extra?.field.type.kind !== 'dictionary') return undefined;
    return step(name, extra.field.type.item, { field: extra.described, isExtra: true, rank: EXTRA_RANK });
  }

  function search(parent: Step, name: string, way: (typeof WAYS)[number], depth: number): Step[] | undefined {
    const whole = stepInto(parent, name, way, true);
    if (whole && parent.type.kind !== 'dictionary' && !whole.isExtra) return [whole];
    const dotted = name.replace(/\[(\d+)]/g, '.$1');
    for (let dot = dotted.indexOf('.'); dot > 0 && depth < MAX_NESTING; dot = dotted.indexOf('.', dot + 1)) {
      const step = stepInto(parent, dotted.slice(0, dot), way, false);
      const rest = step && search(step, dotted.slice(dot + 1), way, depth + 1);
      if (rest) return [step, ...rest];
    }
    return whole && [whole];
  }

  for (const way of WAYS) {
    const steps = search(root, header, way, 0);
    if (steps) return steps;
  }
  return undefined;
}
