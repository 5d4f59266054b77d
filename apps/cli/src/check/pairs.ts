import { type Project, readJsonFile, UsageError } from '@fieldcast/project';

export interface Pair {
  readonly from: string;
  readonly to: string;
}

/** The pair of the flags, then those of the pairs file or else of the config, each once. */
export function pairsToCheck(project: Project, flags: Partial<Pair> & { pairs?: string }): Pair[] {
  const fullName = (name: string) => {
    try {
      return project.model.type(name).name;
    } catch {
      return undefined;
    }
  };
  const { from, to, pairs: file } = flags;
  // With --model, a config's pair of which neither type is known is about another model.
  const configured = (project.config.pairs ?? []).filter((pair) => fullName(pair.from) ?? fullName(pair.to));
  const given = from !== undefined && to !== undefined ? [{ from, to }] : [];
  const pairs = [...given, ...(file === undefined ? configured : readPairsFile(file))].map((pair) => ({
    from: fullName(pair.from) ?? pair.from,
    to: fullName(pair.to) ?? pair.to,
  }));
  return [...new Map(pairs.map((pair) => [JSON.stringify(pair), pair])).values()];
}

function readPairsFile(path: string): Pair[] {
  const content = readJsonFile(path);
  const {
    version = 1,
    pairs,
    ...rest
  } = (Array.isArray(content) ? { pairs: content } : { ...(content as object) }) as Record<string, unknown>;
  if (version !== 1) {
    throw new UsageError(
      `${path} has version ${JSON.stringify(version)}, and this release reads 1. Upgrade Fieldcast.`,
    );
  }
  if (!Array.isArray(pairs) || Object.keys(rest).length > 0) {
    throw new UsageError(`${path} must hold a list of pairs, alone or under "pairs" beside "version".`);
  }
  const wrong = pairs.findIndex((pair) => !isPair(pair));
  if (wrong === -1) return pairs as Pair[];
  throw new UsageError(
    `${path}: pair ${wrong + 1} must have the type names "from" and "to", and nothing else. Overrides go in the config.`,
  );
}

function isPair(value: unknown): boolean {
  const { from, to, ...rest } = { ...(value as Partial<Pair>) };
  return typeof from === 'string' && typeof to === 'string' && Object.keys(rest).length === 0;
}
