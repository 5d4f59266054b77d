import type { Expression, I32, I64, Type } from './expressions';

/** Parameters or results, by name. */
export type Types = Readonly<Record<string, Type>>;

export type Values<T extends Types> = { readonly [Name in keyof T]: InstanceType<T[Name]> };

export type OrLiteral<E extends Expression> = E extends I32 | I64 ? E | number : E;

export type Arguments<T extends Types> = { readonly [Name in keyof T]: OrLiteral<InstanceType<T[Name]>> };

export interface Signature<P extends Types = Types, R extends Types = Types> {
  /** Shown in profiles. Two kernels with one name are the same kernel. */
  readonly name: string;
  readonly parameters: P;
  readonly results: R;
}

/**
 * - `kernel`: a module of its own, which every pair imports, so that it is optimised once for the process.
 * - `own`: part of the module that calls it.
 * - `host`: JavaScript.
 */
export type Linkage = 'kernel' | 'own' | 'host';
