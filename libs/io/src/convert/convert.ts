import type { ConvertOptions, ConvertSummary, MapperPair, ProjectPair } from '../options';
import { loadProject } from '../project/project';
import { compileForFiles } from './compile-for-files';
import { type Pair, pairOf } from './job';
import { convertPair } from './run';

async function compilePair(
  options: ProjectPair | MapperPair,
  onWarning: (message: string) => void,
): Promise<Pair> {
  if ('mapper' in options) {
    const { mapper, from, to, overrides } = options;
    return compileForFiles(mapper, from, to, overrides && { ...overrides });
  }
  const { config, model, from, to } = options;
  return pairOf(await loadProject({ config, model, onWarning, types: [from, to] }), from, to);
}

/**
 * Converts a file or a stream of records from one type to another, in any mix of formats.
 *
 * An output file appears only when the run succeeds. The first bad record rejects the promise with a
 * `DataError`, unless `rejects` is given.
 *
 * @example
 * await convert({ input: 'old.csv', output: 'new.ndjson', model: 'model.json', from: 'Old', to: 'New' });
 */
export async function convert(options: ConvertOptions): Promise<ConvertSummary> {
  const warnings: string[] = [];
  const pair = await compilePair(options, (message) => warnings.push(message));
  warnings.push(
    ...pair.compiled.warnings.map(
      ({ type, field, message }) => `${type}${field === undefined ? '' : `.${field}`}: ${message}`,
    ),
  );
  return convertPair(pair, { ...options, warnings });
}
