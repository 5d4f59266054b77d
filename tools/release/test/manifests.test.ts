import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const ROOT = join(__dirname, '../../..');
const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const root = JSON.parse(read('package.json'));
const workspaces = ['libs', 'apps']
  .flatMap((group) => readdirSync(join(ROOT, group)).map((name) => `${group}/${name}`))
  .map((folder) => ({ folder, ...JSON.parse(read(folder, 'package.json')) }));
const packages = workspaces.filter((each) => !each.private);

const isOurs = (name) => name.startsWith('@fieldcast/');
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];

const importsOf = (folder) =>
  readdirSync(join(ROOT, folder, 'src'), { recursive: true })
    .filter((file) => file.endsWith('.ts'))
    .flatMap((file) => ts.preProcessFile(read(folder, 'src', file), true, true).importedFiles)
    .map(({ fileName }) => fileName)
    .filter((specifier) => !/^(\.|node:)/.test(specifier))
    // A private package is bundled, so what it imports counts as its user's.
    .flatMap((specifier) => {
      const bundled = workspaces.find((each) => each.private && each.name === specifier);
      return bundled ? importsOf(bundled.folder) : specifier;
    });

/** Types count too. */
function namesExportedBy(file) {
  const program = ts.createProgram([file], { module: ts.ModuleKind.Node20, types: [], noLib: true });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
}

test("the root's dependencies are the packages' third-party ones, in the same ranges", () => {
  const lines = ({ dependencies = {} }) =>
    Object.entries(dependencies).flatMap(([name, range]) => (isOurs(name) ? [] : `${name} ${range}`));
  expect(lines(root).sort()).toEqual([...new Set(packages.flatMap(lines))].sort());
});

test('the root has every bin', () => {
  expect(root.bin).toEqual(Object.assign({}, ...packages.map(({ bin }) => bin)));
});

test.each(['package-lock.json', 'tools/release/installed/tools/package-lock.json'])(
  '%s names no registry',
  (file) => {
    expect(read(file)).not.toMatch(/"resolved": "\w+:/);
  },
);

describe.each(packages)('$name', (manifest) => {
  const { folder, dependencies = {}, peerDependencies = {} } = manifest;
  const declared = { ...dependencies, ...peerDependencies };
  const imports = importsOf(folder).filter((specifier) => packageOf(specifier) !== manifest.name);

  test('has a README and the licence', () => {
    expect(existsSync(join(ROOT, folder, 'README.md'))).toBe(true);
    expect(read(folder, 'LICENSE')).toBe(read('LICENSE'));
    expect(manifest).toMatchObject({ license: root.license, engines: root.engines });
  });

  test('declares all that it imports, and core only as a peer', () => {
    expect([...new Set(imports.map(packageOf))].filter((name) => !(name in declared))).toEqual([]);
    expect(Object.keys(dependencies)).not.toContain('@fieldcast/core');
  });

  test('has at most 20 names in each internal entry', () => {
    const files = (manifest.internalEntries ?? []).map((entry) =>
      join(ROOT, folder, manifest.exports[entry].types),
    );
    expect(files.filter((file) => namesExportedBy(file).length > 20)).toEqual([]);
  });

  test('pins the packages whose internals it uses, and no others', () => {
    const wanted = packages
      .filter(({ name }) => name in declared)
      .map(({ name, version, internalEntries = [] }) => [
        name,
        internalEntries.some((entry) => imports.includes(name + entry.slice(1)))
          ? version
          : expect.stringMatching(/^\^/),
      ]);
    expect(Object.fromEntries(Object.entries(declared).filter(([name]) => isOurs(name)))).toEqual(
      Object.fromEntries(wanted),
    );
  });
});
