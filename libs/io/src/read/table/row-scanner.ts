// Only for the old xlsx.
export type SheetCell = string | { readonly number: string } | { readonly error: string };
