import { type DescribedField, formatSourcePath, formatTag } from '@fieldcast/core/inspect';
import { formatType } from '@fieldcast/core/internal';
import { type FieldPlan, pathsRead, type SourcePath } from '@fieldcast/core/inspect';
import type { DifferenceExample } from '../result';
import type { FieldNode, Step } from './field-tree';

const form = ({ field, tags }: DescribedField) => [formatType(field.type), ...tags.map(formatTag)].join(' ');

/** Such as `dates, defaults: int32 date_yyyy_MM_dd → string date_MonthName default_Jan`. */
export const describeRule = ({ plans }: FieldNode): string | undefined =>
  [...new Set(plans.map(describePlan))].join('; or, by variant, ') || undefined;

function describePlan({ origin, target }: FieldPlan): string {
  const sources = pathsRead(origin).flatMap((path) => path.slice(-1));
  const rules = [...new Set([...sources, target].flatMap((field) => field.rules))];
  const from = sources.map(form).join(', ');
  const sentence = (makers: string[], what: string) =>
    `${makers.join(', ') || 'core'}: ${what} → ${form(target)}`;
  switch (origin.kind) {
    case 'field':
      if (origin.converter) return sentence(['converter', ...rules], from);
      return sentence(rules.length === 0 && from === form(target) ? ['copy'] : rules, from);
    case 'formula':
      return sentence(['formula', ...rules], origin.text);
    case 'function':
      return sentence(['function', ...rules], 'the source record');
    case 'none':
      return sentence(rules, 'no source');
    default:
      return sentence([origin.kind, ...rules], from || 'no source');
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
    const origins = step.plans.map(({ origin }) => origin);
    const paths = new Map(origins.flatMap(pathsRead).map((path) => [within(path), path]));
    const [only] = paths.size === 1 && origins.every(({ kind }) => kind === 'field') ? paths : [];
    if (only) [field, value] = [only[0], follow(value, only[1])];
    // A function may have read any field.
    else if (origins.some(({ kind }) => kind === 'function'))
      return [{ field: field || 'the record', value: show(value) }];
    // The fields of a gathered record come from the same source record as the record itself.
    else if (origins[0]?.kind !== 'gathered' || at === steps.length - 1) {
      return [...paths].map(([name, path]) => ({ field: name, value: show(follow(value, path)) }));
    }
  }
  return [{ field, value: show(value) }];
}
