import { refuse } from '../diagnostics/refusal';
import { showValue } from '../execution/mapping-error';
import { isDictionary } from '../execution/values';
import type { Table } from './overrides';
import type { TableValue } from './pair-options';

const NOT_BESIDE = ['constant', 'formula', 'compute', 'ignore', 'members'];

/** Checks and copies the `table` and `fallback` of a field's override. */
export function readTable(given: Record<string, unknown>, where: string): Table | undefined {
  const { table, fallback } = given;
  if (table === undefined)
    return fallback === undefined ? undefined : refuse(`In ${where}: "fallback" needs a "table".`);
  const other = NOT_BESIDE.find((key) => given[key] !== undefined);
  if (other) refuse(`In ${where}: a "table" looks up a source field, so it cannot go with "${other}".`);

  const isListed = Array.isArray(table) || table instanceof Map;
  if (!isListed && !isDictionary(table)) {
    const advice = typeof table === 'string' ? ' Only a config file can name a file for it.' : '';
    refuse(`In ${where}: "table" must be an object, a Map or a list of [key, value] pairs.${advice}`);
  }
  const copied = (value: unknown): TableValue => {
    if (value instanceof Date) return new Date(value);
    const isScalar = value === null || ['string', 'number', 'bigint', 'boolean'].includes(typeof value);
    return isScalar
      ? (value as TableValue)
      : refuse(`In ${where}: a table holds scalars and null, and not ${showValue(value)}.`);
  };
  const entries = Array.from(
    isListed ? (table as Iterable<unknown>) : Object.entries(table as object),
    (entry) =>
      Array.isArray(entry) && entry.length === 2
        ? ([copied(entry[0]), copied(entry[1])] as const)
        : refuse(`In ${where}: each entry of a "table" that is a list must be [key, value].`),
  );
  if (entries.length === 0) refuse(`In ${where}: the "table" is empty. Give it entries, or use "constant".`);
  return { entries, fallback: fallback === undefined ? undefined : copied(fallback) };
}
