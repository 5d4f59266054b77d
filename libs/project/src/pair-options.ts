import type { Model } from '@fieldcast/core';
import { messageOf, UsageError } from './errors';
import type { Config, ListedOverrides } from './config';

/** Looks up a pair's overrides in the config. `where` names the config in messages. */
export function pairOptionsIn({ pairs = [] }: Config, model: Model, where: string) {
  const declared = new Set(model.typeNames);
  const isNamed = (name: string, written: string) =>
    name === written || (!declared.has(written) && name.endsWith(`.${written}`));

  function listed(from: string, to: string): ListedOverrides | undefined {
    const [source, target] = [model.type(from).name, model.type(to).name];
    const [pair, repeat] = pairs.filter((each) => isNamed(source, each.from) && isNamed(target, each.to));
    if (repeat) throw new UsageError(`${where}: "pairs" lists ${from} → ${to} twice. Merge them.`);
    return pair && Object.fromEntries(Object.entries(pair).filter(([key]) => key !== 'from' && key !== 'to'));
  }

  return (from: string, to: string): ListedOverrides | undefined => {
    const options = listed(from, to);
    if (options?.['reverseOf'] !== true) return options;
    const opposite = listed(to, from) ?? {};
    if (opposite['reverseOf'] === true) {
      throw new UsageError(
        `${where}: ${from} → ${to} and its opposite are each the reverse of the other. Spell one out.`,
      );
    }
    return { ...options, reverseOf: opposite };
  };
}

interface Listing {
  readonly config: Config;
  readonly configPath: string | false;
  readonly model: Model;
}

export function checkPairNames({ config, configPath, model }: Listing): void {
  try {
    for (const { from, to } of config.pairs ?? []) [from, to].forEach((name) => model.type(name));
  } catch (cause) {
    throw new UsageError(`${configPath}: "pairs": ${messageOf(cause)}`, { cause });
  }
}

/** With another model the config may be about other types, but hardly in just one half of a pair. */
export function doubtPairNames(
  { config, configPath, model }: Listing,
  onWarning: (message: string) => void,
): void {
  for (const { from, to } of config.pairs ?? []) {
    const problems = [from, to].flatMap((name) => {
      try {
        model.type(name);
        return [];
      } catch (error) {
        return [messageOf(error)];
      }
    });
    if (problems.length === 1)
      onWarning(`${configPath}: the pair ${from} → ${to} is not used. ${problems[0]}`);
  }
}
