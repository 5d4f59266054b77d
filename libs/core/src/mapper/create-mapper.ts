import type { Diagnostic } from '../diagnostics/diagnostic';
import type { InputOf, OutputOf } from '../schema/inference';
import { isSchema } from '../schema/scope';
import { structureOf } from '../schema/structure';
import type { Schema } from '../schema/types';
import type { CompiledMapper } from './compiled-mapper';
import { Compiler } from './compiler';
import { compilers, origins } from './inspection';
import { type CacheStatistics, MapperCache } from './mapper-cache';
import { checkMapperOptions, type MapperOptions } from './options';

export interface Mapper {
  /**
   * The mapper for a pair of types, from the cache if an equal pair was compiled before. A hit is cheap
   * enough to call this for every record.
   *
   * @throws CompileError with every diagnostic of the pair.
   */
  compile<From extends Schema, To extends Schema>(
    from: From,
    to: To,
  ): CompiledMapper<InputOf<From>, OutputOf<To>>;
  /** Finds bad tags, bad defaults and unsupported fields in one type, without a pair. */
  check(schema: Schema): Diagnostic[];
  readonly cache: {
    statistics(): CacheStatistics;
    /** Forgets every mapper. Those that are in use keep working, and the counts go on. */
    clear(): void;
  };
}

/**
 * Makes a compiler of mappers, with a cache of its own.
 *
 * @example
 * const mapper = createMapper({ rules: [dates(), nullability(), defaults()] });
 * const orders = mapper.compile(LegacyOrder, Order).mapAll(legacyOrders);
 */
export function createMapper(options: MapperOptions = {}): Mapper {
  checkMapperOptions(options);
  const compiler = new Compiler({ ...options });
  const cache = new MapperCache(options.cache);

  const compile = (from: Schema, to: Schema): CompiledMapper =>
    cache.obtain([structureOf(checked(from)), structureOf(checked(to))], (key) => {
      const compiled = compiler.compile(from, to, key);
      origins.set(compiled, { from, to, analyse: () => compiler.analyse(from, to) });
      return compiled;
    });

  const mapper: Mapper = {
    compile: compile as Mapper['compile'],
    check: (schema) => compiler.check(checked(schema)),
    cache: { statistics: () => cache.statistics(), clear: () => cache.clear() },
  };
  compilers.set(mapper, compiler);
  return mapper;
}

function checked(schema: Schema): Schema {
  if (!isSchema(schema)) throw new TypeError('Expected a type from schema() or model.type().');
  return schema;
}
