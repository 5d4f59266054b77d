import type { Conversions } from '../backends/objects/routine-printer';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Policy } from '../plan/plan';
import type { Rule } from '../plugin/rule';
import { checkOptions } from '../support/options';

/** The options of `createMapper`. They hold for every pair that it compiles. */
export interface MapperOptions {
  /** The families of tags to read, in any order. Without any, every name is plain. */
  readonly rules?: readonly Rule[];
  /**
   * Your own words for tags, read in every type and in both directions. Each `*` stands for any text, which
   * fills the next `*` of the meaning. The meaning `''` makes a tail that says nothing.
   *
   * @example
   * { cents: 'scale_2', dt_YYYYMMDD: 'date_yyyy_MM_dd', opt: 'nullable', 'def_*': 'default_*' }
   */
  readonly vocabulary?: Readonly<Record<string, string>>;
  /** The limits of the cache of compiled mappers. */
  readonly cache?: {
    /** How many compiled mappers to keep. Default: 1000. */
    readonly max?: number;
    /** How many characters of generated code to keep. Default: 64 million. */
    readonly maxCodeSize?: number;
  };
  /** `'auto'`, the default, generates code where that is allowed and interprets elsewhere. */
  readonly backend?: 'auto' | 'compiled' | 'interpreted';
  /** `'helpers'`, the default, calls functions that all mappers share; `'inline'` writes each conversion out. */
  readonly conversions?: Conversions;
  /** For a target with neither source nor default. By default an error, or a warning if it is nullable. */
  readonly unmappedTarget?: Policy;
  /** For a source that no target takes. Default: `'warn'`. */
  readonly unusedSource?: Policy;
  /** How deep records may be nested, up to 500, which the stack can take. Default: 256. */
  readonly maxDepth?: number;
  /** Called for each warning when a pair is compiled, and not again while it stays cached. */
  readonly onWarning?: (warning: Diagnostic) => void;
  /** Called with each piece of generated code. `fileName` is safe to write to, and is what stack traces show. */
  readonly onSource?: (generated: { fileName: string; source: string; from: string; to: string }) => void;
}

const POLICIES = ['error', 'warn', 'ignore'];
const CHOICES = {
  backend: ['auto', 'compiled', 'interpreted'],
  conversions: ['inline', 'helpers'],
  unmappedTarget: POLICIES,
  unusedSource: POLICIES,
};
const HANDLERS = ['onWarning', 'onSource'] as const;

export function checkMapperOptions(options: MapperOptions): void {
  checkOptions('createMapper()', options, [
    'rules',
    'vocabulary',
    'cache',
    'maxDepth',
    ...Object.keys(CHOICES),
    ...HANDLERS,
  ]);
  checkOptions('createMapper(), in "cache"', options.cache ?? {}, ['max', 'maxCodeSize']);
  const demand = (name: string, value: unknown, holds: boolean, what: string) => {
    if (value !== undefined && !holds) throw new TypeError(`createMapper(): "${name}" must be ${what}.`);
  };
  const demandCount = (name: string, value: number | undefined, most: number) =>
    demand(
      name,
      value,
      Number.isInteger(value) && value! >= 1 && value! <= most,
      `a whole number from 1 to ${most}`,
    );

  for (const [name, choices] of Object.entries(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    demand(name, value, choices.includes(value!), `one of ${choices.join(', ')}`);
  }
  for (const name of HANDLERS) demand(name, options[name], typeof options[name] === 'function', 'a function');
  demandCount('maxDepth', options.maxDepth, 500);
  demandCount('cache.max', options.cache?.max, 10_000_000);
  demandCount('cache.maxCodeSize', options.cache?.maxCodeSize, Number.MAX_SAFE_INTEGER);
}
