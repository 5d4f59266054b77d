import type { Diagnostic } from '../diagnostics/diagnostic';
import type { PairOptions, TypePair, UpdateOptions } from '../overrides/pair-options';
import type { AnyKeys, InputOf, OutputOf } from '../schema/inference';
import type { Schema } from '../schema/types';
import type { CompiledMapper } from './compiled-mapper';
import type { CompiledUpdater } from './compiled-updater';
import type { CacheStatistics } from './mapper-cache';

type Merged<Sources> = Schema<unknown, { readonly [Name in keyof Sources]: InputOf<Sources[Name]> }>;

interface Filtered<From extends Schema, To extends Schema> {
  readonly filter: PairOptions<From, To>['filter'];
}

type ResultOf<Cases> = {
  [Value in keyof Cases]: Cases[Value] extends TypePair<infer Target> ? Target : never;
}[keyof Cases];

/** Compiles mappers and keeps them. Every `compile…` throws a CompileError with all the diagnostics at once. */
export interface Mapper {
  /** With variants and a filter, a result is that of any of the cases, or undefined. */
  compile<From extends Schema, To extends Schema, Cases extends Record<string, TypePair>>(
    from: From,
    to: To,
    options: PairOptions<From, To> & Filtered<From, To> & { readonly variants: { readonly cases: Cases } },
  ): CompiledMapper<InputOf<From> & AnyKeys, ResultOf<Cases>, undefined>;
  /** With a filter, `map` gives undefined for a record that is left out. */
  compile<From extends Schema, To extends Schema, Target = OutputOf<To>>(
    from: From,
    to: To,
    options: PairOptions<From, To, Target> & Filtered<From, To>,
  ): CompiledMapper<InputOf<From>, Target, undefined>;
  /** With variants, a result is that of any of the cases. */
  compile<From extends Schema, To extends Schema, Cases extends Record<string, TypePair>>(
    from: From,
    to: To,
    options: PairOptions<From, To> & { readonly variants: { readonly cases: Cases } },
  ): CompiledMapper<InputOf<From> & AnyKeys, ResultOf<Cases>>;
  /**
   * The mapper for a pair of types, from the cache if an equal pair was compiled before. Without options, a hit
   * is cheap enough to call this for every record.
   *
   * Fields are matched by name, and converted as their types and tags say. `options` say what names do not.
   *
   * @example
   * const toOrder = mapper.compile(LegacyOrder, Order);
   *
   * @example
   * const toPerson = mapper.compile(Row, Person, {
   *   fields: { id: 'nr', 'home.city': 'town', origin: { constant: 'legacy' } },
   *   sourceFields: { born: { tags: 'date_yyyy_MM_dd' } },
   * });
   *
   * @throws CompileError with every diagnostic of the pair.
   */
  compile<From extends Schema, To extends Schema, Target = OutputOf<To>>(
    from: From,
    to: To,
    options?: PairOptions<From, To, Target>,
  ): CompiledMapper<InputOf<From>, Target>;

  /**
   * Fills one target from several records, whose fields are matched as if they were those of one source.
   *
   * @example
   * mapper.compileMerge({ order: Order, customer: Customer }, Invoice).map({ order, customer });
   */
  compileMerge<Sources extends Record<string, Schema>, To extends Schema, Target = OutputOf<To>>(
    sources: Sources,
    to: To,
    options?: Omit<PairOptions<Merged<Sources>, To, Target>, 'filter'>,
  ): CompiledMapper<InputOf<Merged<Sources>>, Target>;

  /**
   * Updates existing targets in place. Target fields without a source are left as they are.
   *
   * @example
   * const { update } = mapper.compileUpdate(UserPatch, User, { skipAbsent: true });
   * update({ phone: null }, user); // clears the phone, and leaves the rest
   */
  compileUpdate<From extends Schema, To extends Schema>(
    from: From,
    to: To,
    options?: UpdateOptions<From, To>,
  ): CompiledUpdater<InputOf<From>, OutputOf<To>>;

  /**
   * One formula as a function of a record. Needs `@fieldcast/formulas`. The cache keeps one formula under a
   * `name`, so compiling a changed text frees the old code.
   *
   * @example
   * const totalOf = mapper.compileFormula(Line, 'price * quantity');
   * totalOf({ price: '1.50', quantity: 3 }); // '4.50'
   */
  compileFormula<From extends Schema>(
    from: From,
    formula: string,
    options?: { readonly name?: string },
  ): (record: InputOf<From>) => unknown;

  /**
   * Finds bad tags, bad defaults, unsupported fields and the model's own warnings in one type, without a pair.
   *
   * @example
   * const problems = model.typeNames.flatMap((name) => mapper.check(model.type(name)));
   */
  check(schema: Schema): Diagnostic[];

  /** Compiled mappers, by the structure of their types and options. The least recently used go first. */
  readonly cache: {
    /** The counts since the mapper was made, and what it keeps now. */
    statistics(): CacheStatistics;
    /** Forgets every mapper. Those that are in use keep working, and the counts go on. */
    clear(): void;
  };
}
