import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bin, expectJobThrough, expectMainJobOnThreads } from './support/jobs';
import { emptyProject, project, run, staged, tool } from './support/stage';

const RULES = ['dates', 'enums', 'nullability', 'defaults'].map((name) => `rules-${name}`);
const PACKAGES = ['cli', 'core', 'io', 'format-parquet', ...RULES].map((name) => `@fieldcast/${name}`);

// Yarn and pnpm keep their caches in the stage: every rehearsal publishes other code under the same versions.
const MANAGERS = {
  npm() {
    const folder = project(...PACKAGES);
    return { folder, command: [bin(folder)] };
  },
  pnpm() {
    const folder = emptyProject();
    const caches = [`--store-dir=${staged('pnpm/store')}`, `--config.cache-dir=${staged('pnpm/cache')}`];
    const registry = `--config.@fieldcast:registry=${process.env.FIELDCAST_REGISTRY}`;
    run(folder, tool('pnpm'), ['add', ...PACKAGES, ...caches, registry, '--config.update-notifier=false']);
    return { folder, command: [bin(folder)] };
  },
  "Yarn's Plug'n'Play"() {
    const folder = emptyProject();
    const settings = {
      globalFolder: staged('yarn'),
      enableTelemetry: false,
      enableImmutableInstalls: false,
      npmRegistryServer: run(folder, 'npm', ['config', 'get', 'registry']),
      // Yarn holds back fresh versions, and ours are seconds old.
      npmScopes: { fieldcast: { npmRegistryServer: process.env.FIELDCAST_REGISTRY, npmMinimalAgeGate: 0 } },
      unsafeHttpWhitelist: ['127.0.0.1'],
    };
    // JSON is YAML.
    writeFileSync(join(folder, '.yarnrc.yml'), JSON.stringify(settings));
    run(folder, tool('yarn'), ['add', ...PACKAGES]);
    return { folder, command: [tool('yarn'), 'fieldcast'] };
  },
};

const NODES = ['of the tests', '22', '24'];
const paths = { [NODES[0]]: process.env.PATH };

beforeAll(() => {
  for (const major of NODES.slice(1)) {
    const folder = project(`node@${major}`);
    paths[major] = `${join(folder, 'node_modules/node/bin')}:${process.env.PATH}`;
    expect(run(folder, 'env', ['node', '--version'], { env: { PATH: paths[major] } })).toMatch(`v${major}.`);
  }
});

describe.each(Object.keys(MANAGERS))('installed by %s', (manager) => {
  let folder, command;
  beforeAll(() => void ({ folder, command } = MANAGERS[manager]()));

  describe.each(NODES)('on Node %s', (node) => {
    const fieldcast = (args) => run(folder, 'env', [...command, ...args], { env: { PATH: paths[node] } });

    test('the main job runs on threads', () => expectMainJobOnThreads(folder, fieldcast));

    test.each(['parquet', 'xlsx'])('%s is written and read', (extension) =>
      expectJobThrough(extension, folder, fieldcast),
    );
  });
});
