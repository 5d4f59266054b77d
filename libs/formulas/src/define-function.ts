import { checkOptions, MappingError, type ScalarKind } from '@fieldcast/core';
import { showValue } from '@fieldcast/core/internal';
import { VALUE_TYPES } from '@fieldcast/core/backend';

/** A scalar type, such as `'decimal'`, or `'decimal?'` where it may be null. */
export type FunctionType = ScalarKind | `${ScalarKind}?`;

interface Values {
  string: string;
  boolean: boolean;
  int32: number;
  int64: bigint;
  float64: number;
  decimal: string;
  Date: Date;
}

type ValueOf<Type> = Type extends `${infer Kind extends ScalarKind}?`
  ? Values[Kind] | null
  : Values[Type & ScalarKind];
type ResultOf<Type> = ValueOf<Type> | (null extends ValueOf<Type> ? undefined : never);

export interface FunctionDefinition<
  Parameters extends readonly FunctionType[] = readonly FunctionType[],
  Returns extends FunctionType = FunctionType,
> {
  /** A null for a parameter without `?` makes the result null, and the function is not called. */
  readonly parameters: Parameters;
  /** The result is checked against this. */
  readonly returns: Returns;
  /** It may be called more than once for a record, so it must have no effects. What it throws fails that record. */
  readonly run: (
    ...args: { -readonly [Index in keyof Parameters]: ValueOf<Parameters[Index]> }
  ) => ResultOf<Returns>;
  /** For generated modules: the module that exports what `defineFunction` gave. */
  readonly module?: string;
  /** The name of that export, if it is not the name that formulas use. */
  readonly export?: string;
}

/** What `defineFunction` gives. Only generated code calls it, with the path of the field that it is filling. */
export interface FormulaFunction {
  (path: string, ...args: unknown[]): unknown;
  readonly definition: Omit<FunctionDefinition, 'run'>;
}

/**
 * A function of the host's, for `formulas({ functions })`.
 *
 * @example
 * const rateOf = defineFunction({ parameters: ['string'], returns: 'decimal?', run: (city) => rates.get(city) });
 */
export function defineFunction<
  const Parameters extends readonly FunctionType[],
  Returns extends FunctionType,
>(definition: FunctionDefinition<Parameters, Returns>): FormulaFunction {
  checkOptions('defineFunction()', definition, ['parameters', 'returns', 'run', 'module', 'export']);
  const { run, ...rest } = definition;
  const problem = typeof run === 'function' ? problemIn(rest) : '"run" must be a function.';
  if (problem) throw new TypeError(`defineFunction(): ${problem}`);

  const call = (path: string, ...args: unknown[]) => {
    try {
      return (run as (...args: unknown[]) => unknown)(...args);
    } catch (cause) {
      const reason = `a function threw: ${cause instanceof Error ? cause.message : showValue(cause)}`;
      throw Object.assign(new MappingError({ code: 'function-failed', path, value: args[0], reason }), {
        cause,
      });
    }
  };
  return Object.assign(call, { definition: { ...rest, parameters: [...rest.parameters] } });
}

function problemIn({
  parameters,
  returns,
  module,
  export: name,
}: FormulaFunction['definition']): string | undefined {
  const isType = (type: unknown) =>
    typeof type === 'string' && Object.hasOwn(VALUE_TYPES, type.replace(/\?$/, ''));
  const types = `The types are ${Object.keys(VALUE_TYPES).join(', ')}, each with an optional "?".`;
  if (!Array.isArray(parameters) || !parameters.every(isType))
    return `"parameters" must be a list of types. ${types}`;
  if (!isType(returns)) return `"returns" must be a type. ${types}`;
  if (module !== undefined && typeof module !== 'string') return '"module" must be text.';
  if (name !== undefined && (module === undefined || !isName(name)))
    return '"export" must be a name, beside "module".';
  return undefined;
}

export function isName(name: unknown): boolean {
  return typeof name === 'string' && /^[A-Za-z_$][\w$]*$/.test(name);
}
