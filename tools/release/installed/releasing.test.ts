import { readFileSync, writeFileSync } from 'node:fs';
import { bin, copiesOfCore, expectMainJobOnThreads } from './support/jobs';
import { manifestOf, project, publish, publishedFolders, run, staged } from './support/stage';

const registry = process.env.FIELDCAST_REGISTRY;
const inSource = (command, ...args) => run(staged('source'), command, args);
const read = (...path) => readFileSync(staged('source', ...path), 'utf8');
const FOLDERS = publishedFolders();

function addChangeset(name, bump) {
  writeFileSync(staged('source/.changeset/change.md'), `---\n'${name}': ${bump}\n---\n\nSomething new.\n`);
}

afterEach(() => {
  inSource('git', 'checkout', '--', '.');
  inSource('git', 'clean', '--force');
});

describe('the release script', () => {
  test('published and tagged every package', async () => {
    const releases = [];
    for (const { name } of FOLDERS.map(manifestOf)) {
      const published = await (await fetch(registry + name)).json();
      releases.push(`${name}@${published['dist-tags'].latest}`);
    }
    expect(releases).toEqual(FOLDERS.map(manifestOf).map(({ name, version }) => `${name}@${version}`));
    expect(inSource('git', 'tag').split('\n').sort()).toEqual(releases.sort());
  });

  test('has nothing to do the second time', () => {
    const stdout = expect.stringContaining('every version already');
    expect(publish('--registry', registry)).toMatchObject({ status: 0, stdout });
  });

  const refusal = (text) => ({ status: 2, stderr: expect.stringContaining(text) });

  test.each([[[]], [['--registry', '']], [['--registry', 'latest']], [['--dry-run']], [[registry]]])(
    'refuses to run without a named registry (%#)',
    (args) => expect(publish(...args)).toMatchObject(refusal('--registry URL')),
  );

  test('refuses uncommitted changes', () => {
    writeFileSync(staged('source/libs/core/src/new.ts'), '');
    expect(publish('--registry', registry)).toMatchObject(refusal('libs/core/src/new.ts'));
  });

  test('refuses pending changesets', () => {
    addChangeset('@fieldcast/core', 'patch');
    expect(publish('--registry', registry)).toMatchObject(refusal('release:version'));
  });
});

test('from the registry, the CLI and the harness bring one core and run the main job', () => {
  const folder = project('@fieldcast/cli', '@fieldcast/harness');
  expect(copiesOfCore(folder)).toHaveLength(1);
  expectMainJobOnThreads(folder);
  run(folder, bin(folder, 'fieldcast-harness'), ['properties', '--seed', '1', '--runs', '3']);
});

describe('versioning', () => {
  /** Each package that moved → which part of its version did. */
  function bumpsAfter(name, bump) {
    const versions = () => FOLDERS.map((folder) => manifestOf(folder).version.split('.'));
    const before = versions();
    addChangeset(name, bump);
    inSource('npm', 'run', 'release:version');
    const moved = versions().map((parts, n) => parts.findIndex((part, at) => part !== before[n][at]));
    return Object.fromEntries(
      FOLDERS.flatMap((folder, n) => (moved[n] < 0 ? [] : [[folder, ['major', 'minor', 'patch'][moved[n]]]])),
    );
  }

  test('a rule moves alone', () => {
    expect(bumpsAfter('@fieldcast/rules-enums', 'minor')).toEqual({ 'libs/rules-enums': 'minor' });
    expect(read('libs/rules-enums/CHANGELOG.md')).toContain('Something new.');
  });

  test('a minor release of core takes along, as patches, all that pin it, and no rule', () => {
    const rule = manifestOf('libs/rules-enums');
    const followers = FOLDERS.filter((folder) => !/rules-|format-|core/.test(folder)).map((each) => [
      each,
      'patch',
    ]);
    expect(bumpsAfter('@fieldcast/core', 'minor')).toEqual({
      'libs/core': 'minor',
      ...Object.fromEntries(followers),
    });

    const { version } = manifestOf('libs/core');
    expect(manifestOf('libs/io').peerDependencies).toEqual({ '@fieldcast/core': version });
    expect(manifestOf('libs/io').dependencies).not.toHaveProperty(['@fieldcast/core']);
    expect(manifestOf('libs/cluster').peerDependencies).toEqual({ '@fieldcast/core': `^${version}` });
    expect(manifestOf('libs/rules-enums')).toEqual(rule);
    expect(manifestOf('.').version).toBe(manifestOf('apps/cli').version);
    expect(JSON.parse(read('package-lock.json')).packages['libs/core'].version).toBe(version);
    inSource('npx', '--no', '--', 'prettier', '--check', 'package.json', '{libs,apps}/*/package.json');
  });
});
