import { addDecimals } from './numbers';

/** What core makes of a list: its items as a formula sees them. */
type Items = readonly (string | number | bigint | boolean | null)[];

const presentIn = (items: Items) => items.filter((item) => item !== null);

export const countItems = (items: Items): number => items.length;
export const itemAt = (items: readonly unknown[], position: number): unknown => items.at(position) ?? null;
export const joinItems = (items: Items, separator: string): string => presentIn(items).join(separator);
export const sumExact = (items: Items): string => presentIn(items).map(String).reduce(addDecimals, '0');

/** Undefined if the sum is infinite. */
export function sumFloats(items: Items): number | undefined {
  const sum = presentIn(items).reduce((total: number, item) => total + Number(item), 0);
  return Number.isFinite(sum) ? sum : undefined;
}
