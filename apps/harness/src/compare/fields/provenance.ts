import { type DescribedField, formatSourcePath, formatTag, formatType } from '@fieldcast/core/internal';
import { pathsRead, type SourcePath } from '@fieldcast/core/internal';
import type { DifferenceExample } from '../result';
import type { FieldNode, Step } from './field-tree';

const form = ({ field, tags }: DescribedField) => [formatType(field.type), ...tags.map(formatTag)].join(' ');

/** Such as `dates, defaults: int32 date_yyyy_MM_dd → string date_MonthName default_Jan`. */
export function describeRule({ plan }: FieldNode): string | undefined {
  if (!plan) return undefined;
  const { origin, target } = plan;
  const sources = pathsRead(origin).flatMap((path) => path.slice(-1));
  const rules = [...new Set([...sources, target].flatMap((field) => field.rules))];
  switch (origin.kind) {
    case 'field': {
      const from = sources.map(form).join();
      return `${rules.join(', ') || (from === form(target) ? 'copy' : 'core')}: ${from} → ${form(target)}`;
    }
    case 'none':
      return `${rules.join(', ') || 'core'}: no source → ${form(target)}`;
    default:
      return `${[origin.kind, ...rules].join(', ')}: ${sources.map(form).join(', ') || 'no source'} → ${form(target)}`;
  }
}

const member = (holder: unknown, key: string | number): unknown =>
  typeof holder === 'object' && holder !== null && Object.hasOwn(holder, key)
    ? (holder as Record<string, unknown>)[key]
    : null;

const follow = (holder: unknown, path: SourcePath) =>
  path.reduce((value, { field }) => member(value, field.name), holder);

function show(value: unknown): string | null {
  if (value == null) return null;
  if (value instanceof Date) return value.toISOString();
  if (typeof value !== 'object') return (value as string | number | bigint | boolean).toString();
  return JSON.stringify(value, (_, item: unknown) => (typeof item === 'bigint' ? item.toString() : item));
}

/** The values of a source record from which the target's value at `steps` was made. */
export function sourceValues(record: object, steps: readonly Step[]): DifferenceExample['source'] {
  let value: unknown = record;
  let field = '';
  const within = (path: SourcePath) => (field ? `${field}.` : '') + formatSourcePath(path);
  for (const [at, step] of steps.entries()) {
    if (typeof step !== 'object') {
      value = member(value, step);
      field += `[${JSON.stringify(step)}]`;
      continue;
    }
    const origin = step.plan?.origin;
    if (origin?.kind === 'field') [value, field] = [follow(value, origin.path), within(origin.path)];
    // The fields of a gathered record come from the same source record as the record itself.
    else if (origin?.kind !== 'gathered' || at === steps.length - 1) {
      const paths = origin ? pathsRead(origin) : [];
      return paths.map((path) => ({ field: within(path), value: show(follow(value, path)) }));
    }
  }
  return [{ field, value: show(value) }];
}
