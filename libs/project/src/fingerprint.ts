import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { readJsonFile } from './json-file';
import { resolveModule } from './modules';
import type { Project } from './project';
import { serialise } from './serialise';

const crypto = () => process.getBuiltinModule('node:crypto');

export function packageVersion(folder: string): unknown {
  const manifest = join(folder, 'package.json');
  if (existsSync(manifest)) return (readJsonFile(manifest) as { version?: unknown }).version;
  return dirname(folder) === folder ? undefined : packageVersion(dirname(folder));
}

/** With its text, since a local file changes without a new version. */
const describeModule = (file: string | undefined) =>
  file && [packageVersion(dirname(file)), readFileSync(file, 'utf8')];

const hashOf = (parts: unknown) => crypto().createHash('sha256').update(serialise(parts)).digest('hex');

/** The part that all pairs share, which a batch of thousands works out once. */
const installations = new WeakMap<Project, string>();

function installationOf(project: Project): string {
  const { config, reference } = project;
  return hashOf([
    [require.resolve('@fieldcast/core'), __filename].map((file) => packageVersion(dirname(file))),
    // Even without a zone in the config, since a value can name its own.
    process.versions['tz'],
    project.rules.map(({ rule, file }) => [rule.name, describeModule(file)]),
    (config.formats ?? []).map(
      (entry) =>
        typeof entry === 'string' && describeModule(resolveModule(entry, dirname(project.configPath || '.'))),
    ),
    config.vocabulary ?? {},
    config.rules,
    config.mapper,
    // Functions in a script can use anything else in it.
    reference.config && /\.[cm]?js$/.test(reference.config) ? readFileSync(reference.config, 'utf8') : null,
  ]);
}

/**
 * A hash of all that decides a pair's results: package versions, time zone data, rules, formats, config and the pair's schemas.
 * It holds no path of this machine, so equal installations agree.
 */
export function fingerprint(project: Project, from: string, to: string): string {
  if (!installations.has(project)) installations.set(project, installationOf(project));
  return hashOf([
    installations.get(project),
    project.pairOptions(from, to),
    [from, to].map((name) => project.model.type(name).name),
    project.pairReference(from, to).modelFile,
  ]);
}
