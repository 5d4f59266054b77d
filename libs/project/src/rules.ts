import type { Rule } from '@fieldcast/core';
import { messageOf, quote, UsageError } from './errors';
import type { Config } from './config';
import { type Exports, loadModule, resolveModule } from './modules';

const FIRST_PARTY = ['dates', 'enums', 'nullability', 'defaults', 'numbers', 'text'];
const WITHOUT_OPTIONS = ['nullability', 'defaults', 'numbers', 'text'];
const PREFIX = '@fieldcast/rules-';
const PACKAGES = new Map([
  ...FIRST_PARTY.map((name) => [name, PREFIX + name] as const),
  ['formulas', '@fieldcast/formulas'],
]);

export interface LoadedRule {
  readonly rule: Rule;
  /** The module that made it, unless the config did. */
  readonly file?: string;
}

const isRule = (value: unknown): value is Rule =>
  typeof value === 'object' && value !== null && 'apiVersion' in value;

function hasFormula(settings: unknown, seen = new Set<unknown>()): boolean {
  if (typeof settings !== 'object' || settings === null || seen.has(settings)) return false;
  seen.add(settings);
  return Object.entries(settings).some(([key, value]) =>
    typeof value === 'string' ? key === 'formula' || key === 'filter' : hasFormula(value, seen),
  );
}

/** The installed first-party rules, then the config's own. `where` names the config in messages. */
export async function loadRules(
  { rules, pairs }: Config,
  folder: string,
  where: string,
): Promise<LoadedRule[]> {
  const given: readonly Rule[] = Array.isArray(rules) ? rules : [];
  const settings = new Map<string, unknown>(FIRST_PARTY.map((name) => [name, undefined]));
  // Its parser takes time to load, so it is left out until a pair needs it.
  if (hasFormula(pairs)) settings.set('formulas', undefined);
  for (const [key, setting] of Object.entries(Array.isArray(rules) ? {} : (rules ?? {}))) {
    settings.set([...PACKAGES].find(([, name]) => name === key)?.[0] ?? key, setting);
  }

  const loaded: LoadedRule[] = [];
  for (const [key, setting] of settings) {
    if (setting === false) continue;
    try {
      const found = await loadRule(key, setting, folder);
      if (found && !given.some((rule) => rule.name === found.rule.name)) loaded.push(found);
    } catch (cause) {
      throw new UsageError(`${where}: rule ${quote(key)}: ${messageOf(cause)}`, { cause });
    }
  }
  return [...loaded, ...given.map((rule) => ({ rule }))];
}

async function loadRule(key: string, setting: unknown, folder: string): Promise<LoadedRule | undefined> {
  if (isRule(setting)) return { rule: setting };
  const [specifier = key, name] = PACKAGES.has(key) ? [PACKAGES.get(key), key] : key.split(/#(?=\w+$)/);
  const file = resolveModule(specifier, folder);
  if (file === undefined) {
    if (setting === undefined) return undefined;
    throw new Error(`cannot find ${specifier}. Install it, or correct the name; a path starts with "./".`);
  }
  const exported = chooseExport(await loadModule(file), name);

  const options = setting === true ? undefined : setting;
  const takesNone = isRule(exported) || WITHOUT_OPTIONS.includes(key);
  if (takesNone && Object.keys(options ?? {}).length > 0)
    throw new Error('it takes no options. Set it to true.');
  const rule =
    typeof exported === 'function' ? (exported as (options: unknown) => unknown)(options) : exported;
  if (isRule(rule)) return { rule, file };
  throw new Error(`${file} exports no rule, or several. Name the export: "${specifier}#myRule".`);
}

function chooseExport(exports: Exports, name: string | undefined): unknown {
  if (name !== undefined) return exports[name];
  const fits = (value: unknown) => typeof value === 'function' || isRule(value);
  const named = Object.values(exports).filter(fits);
  return [exports['default'], exports].find(fits) ?? (named.length === 1 ? named[0] : undefined);
}
