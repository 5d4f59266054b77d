// Publishes each package whose version the named registry lacks, so a run that broke off can be repeated.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { refuse, run } from './command.mjs';
import { build, publishedPackages, ROOT } from './packages.mjs';

const USAGE = 'Usage: npm run release:publish -- --registry URL [--tag NAME] [--dry-run]';
// `npm run --silent` would pass its silence on, and hide what went wrong.
const LOG_LEVEL = '--loglevel=warn';

const { registry, tag, 'dry-run': isDryRun } = readFlags();
// A registry set for the scope in an .npmrc would win over --registry alone.
const atRegistry = [`--registry=${registry}`, `--@fieldcast:registry=${registry}`];

try {
  checkCheckout();
  publishMissing(publishedPackages());
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}

function readFlags() {
  const options = {
    registry: { type: 'string' },
    tag: { type: 'string', default: 'latest' },
    'dry-run': { type: 'boolean' },
  };
  let values;
  try {
    ({ values } = parseArgs({ options }));
  } catch (error) {
    refuse(`${error.message}\n${USAGE}`);
  }
  if (/^https?:\/\//.test(values.registry ?? '') && URL.canParse(values.registry)) return values;
  refuse(`Name the registry by its URL; npm's configured one is never assumed.\n${USAGE}`);
}

function checkCheckout() {
  const pending = readdirSync(join(ROOT, '.changeset')).filter((name) => /(?<!^README)\.md$/.test(name));
  if (pending.length > 0)
    refuse(`Changesets are pending: ${pending.join(', ')}. Run: npm run release:version`);
  const changes = run('git', ['status', '--porcelain']);
  if (changes) refuse(`Only what is committed is published. Commit or remove:\n${changes}`);
}

function publishMissing(packages) {
  const missing = packages.filter(({ manifest }) => !isPublished(manifest));
  if (missing.length === 0) return console.log('The registry has every version already.');
  // tsc leaves the output of deleted source files behind.
  for (const { folder } of packages) rmSync(join(folder, 'dist'), { recursive: true, force: true });
  build(packages);
  for (const { folder, manifest } of missing) {
    const flags = [...atRegistry, '--access=public', `--tag=${tag}`, `--dry-run=${isDryRun === true}`];
    // With a terminal, npm can ask for a one-time password.
    run('npm', ['publish', folder, LOG_LEVEL, ...flags], { stdio: 'inherit' });
    const release = `${manifest.name}@${manifest.version}`;
    if (!isDryRun && !run('git', ['tag', '--list', release])) run('git', ['tag', release]);
  }
  console.log(
    `${isDryRun ? 'Would publish' : 'Published'} ${missing.length} of ${packages.length} packages.`,
  );
}

function isPublished({ name, version }) {
  try {
    return (
      run('npm', ['view', `${name}@${version}`, 'version', '--prefer-online', ...atRegistry, LOG_LEVEL]) !==
      ''
    );
  } catch (error) {
    if (/\bE404\b/.test(error.stderr)) return false;
    throw error;
  }
}
