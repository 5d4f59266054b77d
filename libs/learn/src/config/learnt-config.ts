// The user's config with what was learnt, as it must read in another folder.
import { type Config, type Setup, UsageError } from '@fieldcast/project';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { LearnOptions } from '../options';
import { isListedAs, type ListedPair, type Overrides, tidy, without } from '../overrides';
import type { Vocabulary } from '../subject';

const WIDTH = 110;

/** @throws UsageError if the config has what JSON cannot hold. */
export function checkIsData({ config, configPath }: Setup): void {
  const hasFunction = (value: unknown): boolean =>
    typeof value === 'function' ||
    (typeof value === 'object' && value !== null && Object.values(value).some(hasFunction));
  if (!hasFunction(config)) return;
  const fault = `${configPath} has functions, which cannot be copied into a JSON config. Name one without them with `;
  throw new UsageError([fault, { option: 'config' }, ', and merge what is learnt into this one.']);
}

/** A learnt pair, with what it kept of the `present` overrides as the config spells it: tables as files, for one. */
export function asListed({ config }: Setup, pair: ListedPair, present: Overrides): ListedPair {
  const listed = config.pairs?.find((each) => isListedAs(pair, each)) as ListedPair | undefined;
  if (!listed) return pair;
  const fields = Object.entries(pair.fields ?? {}).map(
    ([key, own]) => [key, own === present.fields?.[key] ? listed.fields![key]! : own] as const,
  );
  const nested = pair.nested?.map((own) => listed.nested?.[present.nested?.indexOf(own) ?? -1] ?? own);
  return tidy({
    ...listed,
    ...pair,
    from: listed.from,
    to: listed.to,
    fields: Object.fromEntries(fields),
    nested,
    filter: pair.filter,
    reverseOf: listed.reverseOf,
  });
}

/** `model` is an absolute path. `keepsPairs` is false if the types are new, and the config's pairs are about others. */
export function learntConfig(
  { config, configPath }: Setup,
  folder: string,
  learnt: {
    readonly model: string;
    readonly pairs: readonly ListedPair[];
    readonly vocabulary: Vocabulary;
    readonly keepsPairs: boolean;
    readonly serializer?: LearnOptions['serializer'];
  },
): Config {
  const fromFolder = (path: string) => relative(folder, path).replaceAll(sep, '/');
  const moved = (path: string) =>
    isAbsolute(path) || !configPath ? path : fromFolder(resolve(dirname(configPath), path));
  const movedModule = (name: string) =>
    name.startsWith('.') ? moved(name).replace(/^(?!\.\.?\/)/, './') : name;
  const withMovedTables = <Value>(value: Value): Value =>
    JSON.parse(JSON.stringify(value), (key, inner: unknown) =>
      key === 'table' && typeof inner === 'string' ? moved(inner) : inner,
    ) as Value;

  const others = (learnt.keepsPairs ? (config.pairs ?? []) : []).filter(
    (listed) => !learnt.pairs.some((pair) => isListedAs(pair, listed)),
  );
  const pairs = withMovedTables([...others, ...learnt.pairs.filter((pair) => Object.keys(pair).length > 2)]);
  const vocabulary = { ...config.vocabulary, ...learnt.vocabulary };
  const { rules, formats, ...rest } = without(config, '$schema', 'pairs');
  return {
    version: 1,
    ...rest,
    model: fromFolder(learnt.model) || '.',
    ...(rules && {
      rules: Object.fromEntries(Object.entries(rules).map(([name, options]) => [movedModule(name), options])),
    }),
    ...(formats && {
      formats: formats.map((format) => (typeof format === 'string' ? movedModule(format) : format)),
    }),
    ...(Object.keys(vocabulary).length > 0 && { vocabulary }),
    ...(learnt.serializer && { importers: { java: { serializer: learnt.serializer } } }),
    pairs: pairs as Config['pairs'],
  };
}

/** JSON with whatever fits on one line on one line, so that a field's override reads at a glance. */
export function formatSettings(value: unknown, indent = '', lead = 0): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => {
      const name = Array.isArray(value) ? '' : `${JSON.stringify(key)}: `;
      return name + formatSettings(member, inner, name.length);
    });
  const [open, close] = Array.isArray(value) ? '[]' : '{}';
  const gap = Array.isArray(value) || members.length === 0 ? '' : ' ';
  const line = open + gap + members.join(', ') + gap + close;
  const fits = indent !== '' && !line.includes('\n') && indent.length + lead + line.length < WIDTH;
  return fits ? line : `${open}\n${members.map((member) => inner + member).join(',\n')}\n${indent}${close}`;
}
