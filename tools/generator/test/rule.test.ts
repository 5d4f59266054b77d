import { spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import generateRule from '../rule/generate';

const ROOT = join(__dirname, '../../..');
const SETTINGS = [
  'package.json',
  'package-lock.json',
  'nx.json',
  'tsconfig.base.json',
  'eslint.config.mjs',
  'jest.preset.js',
  '.prettierrc',
  '.gitignore',
  'tools/scripts/bundle.mjs',
  'tools/scripts/start-up.mjs',
  'tools/scripts/first-calls.json',
];

const workspace = mkdtempSync(join(tmpdir(), 'fieldcast-generator-'));
const generated = join(workspace, 'libs/rules-account-numbers');
const read = (...path) => readFileSync(join(...path), 'utf8');

function run(command, cwd = workspace) {
  // An outer nx would otherwise point the inner one at its own workspace.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NX_')));
  const { status, stdout, stderr } = spawnSync(`npx --no -- ${command}`, {
    cwd,
    env,
    shell: true,
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${command} failed:\n${stdout}${stderr}`);
  return stdout + stderr;
}

beforeAll(() => {
  for (const path of [
    ...SETTINGS,
    'libs/core/package.json',
    'libs/core/tsconfig.json',
    'libs/core/src',
    'libs/core/dist',
  ]) {
    cpSync(join(ROOT, path), join(workspace, path), { recursive: true, preserveTimestamps: true });
  }
  symlinkSync(join(ROOT, 'node_modules'), join(workspace, 'node_modules'), 'junction');
  // The other packages are not copied, so they are taken as built.
  writeFileSync(
    join(workspace, 'jest.config.js'),
    "module.exports = { ...require('./jest.preset.js'), moduleNameMapper: {} };",
  );
  run('nx g @fieldcast/generator:rule account-numbers');
});

afterAll(() => rmSync(workspace, { recursive: true, force: true }));

test('a generated rule builds, lints and is formatted', () => {
  run('nx run-many -t build lint -p @fieldcast/rules-account-numbers --excludeTaskDependencies');
  run('prettier --check libs/rules-account-numbers');
  expect(existsSync(join(generated, 'dist/runtime.js'))).toBe(true);
});

test('a generated rule passes the contract check', () => {
  expect(run('jest -i libs/rules-account-numbers')).toMatch(/1 passed, 1 total/);
});

test.each(['numbers', 'text'])('rules-%s has the shape that the generator makes', (name) => {
  const folder = join(ROOT, `libs/rules-${name}`);
  const asGenerated = (file) => read(generated, file).replaceAll('account-numbers', name);
  const manifest = JSON.parse(read(folder, 'package.json'));
  expect(manifest).toEqual({
    ...JSON.parse(asGenerated('package.json')),
    version: manifest.version,
    description: manifest.description,
  });
  for (const file of ['tsconfig.json', 'src/helpers.ts']) expect(read(folder, file)).toBe(asGenerated(file));

  const files = readdirSync(generated, { recursive: true, withFileTypes: true })
    .map((entry) => relative(generated, join(entry.parentPath, entry.name)))
    .filter((path) => !/^dist|digits/.test(path));
  expect(files).toContain(join('test', 'contract.test.ts'));
  expect(files.filter((path) => !existsSync(join(folder, path)))).toEqual([]);
});

test('rules depend on core alone, although their tests import the harness that depends on them', () => {
  const file = join(workspace, 'graph.json');
  run(`nx graph --file=${JSON.stringify(file)}`, ROOT);
  const { dependencies } = JSON.parse(read(file)).graph;
  const targetsOf = (project) => [...new Set(dependencies[project].map(({ target }) => target))];
  expect(targetsOf('@fieldcast/harness')).toContain('@fieldcast/rules-numbers');
  for (const project of Object.keys(dependencies).filter((name) => name.startsWith('@fieldcast/rules-'))) {
    expect([project, targetsOf(project)]).toEqual([project, ['@fieldcast/core']]);
  }
});

test.each([
  ['../outside', /kebab-case/],
  ['Iban', /kebab-case/],
  ['class', /cannot be called class/],
  ['helper', /cannot be called helper/],
  ['rules-dates', /libs\/rules-dates exists already/],
])('the name %s is refused, and nothing is written', async (name, message) => {
  const tree = createTreeWithEmptyWorkspace();
  tree.write('libs/rules-dates/package.json', '{}');
  const before = tree.listChanges();
  await expect(generateRule(tree, { name })).rejects.toThrow(message);
  expect(tree.listChanges()).toEqual(before);
});
