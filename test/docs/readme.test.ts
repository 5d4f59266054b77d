import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { read, ROOT } from './pages';

const readme = read('README.md');
const blocksOf = (language) =>
  [...readme.matchAll(/^```(\w+)\n(.*?)^```/gms)]
    .filter(([, name]) => name === language)
    .map(([, , text]) => text);

function outputOf(args, files) {
  const cwd = mkdtempSync(join(tmpdir(), 'fieldcast-readme-'));
  try {
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
    return execFileSync(process.execPath, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

test('the first job gives the lines shown, with only the rules of the install line', () => {
  const [[input, output], [model], [command, install]] = ['csv', 'json', 'sh'].map(blocksOf);
  const absent = readdirSync(join(ROOT, 'libs')).filter(
    (name) => name.startsWith('rules-') && !install.includes(`@fieldcast/${name}`),
  );
  const rules = Object.fromEntries(absent.map((name) => [name.replace('rules-', ''), false]));
  const args = command.replace('npx fieldcast ', '').trim().split(' ');
  const files = {
    'orders.csv': input,
    'model.json': model,
    'fieldcast.config.json': JSON.stringify({ rules }),
  };

  expect(outputOf([join(ROOT, 'apps/cli/bin/fieldcast.js'), ...args], files)).toBe(output);
});

test('the library example prints its comments, and the text names its packages', () => {
  const [code] = blocksOf('js');
  const comments = [...code.matchAll(/^\/\/ (.*\n)/gm)].map(([, line]) => line);
  expect(outputOf(['example.mjs'], { 'example.mjs': code })).toBe(comments.join(''));

  const packages = [...code.matchAll(/from '(.*)'/g)].map(([, name]) => name);
  expect(packages.filter((name) => !readme.includes(`\`${name}\``))).toEqual([]);
});
