import { CompileError } from '../diagnostics/compile-error';
import { diagnostic } from '../diagnostics/diagnostic';
import { unlessRefused } from '../diagnostics/refusal';
import { NO_OVERRIDES, type Overrides } from '../overrides/overrides';
import type { PairOptions } from '../overrides/pair-options';
import { readOverrides } from '../overrides/read-overrides';
import { structureOfOverrides } from '../overrides/structure';
import { holderOf, isSchema } from '../schema/scope';
import { structureOf, structureOfText } from '../schema/structure';
import type { Schema } from '../schema/types';
import { checkOptions } from '../support/options';
import { toCompiledMapper } from './compiled-mapper';
import { toCompiledUpdater } from './compiled-updater';
import { type Compilation, Compiler } from './compiler';
import type { Mapper } from './mapper';
import { MapperCache } from './mapper-cache';
import { checkMapperOptions, type MapperOptions } from './options';
import { compilers, requests } from './registry';

/**
 * Makes a compiler of mappers, with a cache of its own. Make one for your program, and compile every pair with it.
 *
 * @example
 * const mapper = createMapper({ rules: [dates(), nullability(), defaults()] });
 * const orders = mapper.compile(LegacyOrder, Order).mapAll(legacyOrders);
 *
 * @throws TypeError for an unknown option, two rules that claim one tag, or a bad entry in the vocabulary.
 */
export function createMapper(options: MapperOptions = {}): Mapper {
  checkMapperOptions(options);
  const compiler = new Compiler({ ...options });
  const cache = new MapperCache(options.cache);

  const obtain = <T extends object>(
    from: Schema,
    to: Schema,
    overrides: Overrides,
    name: string | undefined,
    wrap: (compilation: Compilation) => T,
  ): T => {
    const parts = [structureOf(from), structureOf(to)];
    if (overrides !== NO_OVERRIDES) parts.push(structureOfOverrides(overrides));
    return cache.obtain(parts, name, (hashes) => {
      const compilation =
        compiler.compileLater?.(from, to, overrides, hashes) ?? compiler.compile(from, to, overrides, hashes);
      const compiled = wrap(compilation);
      requests.set(compiled, { compiler, from, to, overrides, program: compilation.program });
      return { value: compiled, size: compilation.size };
    });
  };

  const compile = (from: Schema, to: Schema, pairOptions?: PairOptions) =>
    obtain(from, to, overridesOf(from, to, pairOptions, 'map'), pairOptions?.name, toCompiledMapper);

  const mapper: Mapper = {
    compile: compile as Mapper['compile'],
    compileMerge(sources, to, pairOptions) {
      const given: Record<string, object | undefined> = pairOptions?.sourceFields ?? {};
      const parts = Object.entries(sources).map(([name, part]) => [name, checked(part)] as const);
      const spread = Object.fromEntries(parts.map(([name]) => [name, { spread: true, ...given[name] }]));
      return compile(holderOf(parts), to, {
        ...pairOptions,
        sourceFields: { ...given, ...spread },
      } as PairOptions) as never;
    },
    compileUpdate: (from, to, updateOptions = {}) =>
      obtain(from, to, overridesOf(from, to, updateOptions, 'update'), updateOptions.name, toCompiledUpdater),
    compileFormula(from, formula, formulaOptions = {}) {
      checkOptions('compileFormula()', formulaOptions, ['name']);
      if (typeof formula !== 'string')
        throw new TypeError('compileFormula() takes a type, and then the formula as text.');
      const parts = [structureOf(checked(from)), structureOfText(`formula ${formula}`)];
      return cache.obtain(parts, formulaOptions.name, (hashes) => {
        const { map, size } = compiler.compileFormula(from, formula, hashes);
        return { value: map, size };
      });
    },
    check: (schema) => compiler.check(checked(schema)),
    cache: {
      statistics: () => cache.statistics(),
      clear() {
        cache.clear();
        compiler.shared.clear();
      },
    },
  };
  compilers.set(mapper, compiler);
  return mapper;
}

function overridesOf(from: Schema, to: Schema, options: unknown, mode: 'map' | 'update'): Overrides {
  checked(from);
  checked(to);
  if (options === undefined) return NO_OVERRIDES;
  return unlessRefused(
    () => readOverrides(from, to, options, mode),
    (message) => {
      throw new CompileError(from.name, to.name, [
        diagnostic('invalid-override', { type: to.name }, message),
      ]);
    },
  );
}

function checked(schema: Schema): Schema {
  if (!isSchema(schema)) throw new TypeError('Expected a type from schema() or model.type().');
  return schema;
}
