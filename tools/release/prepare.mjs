// Makes dist/, the content of the all-in-one package. npm runs this when it installs from a git URL.
import { cpSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, publicEntries, publishedPackages, ROOT } from './packages.mjs';

const DIST = join(ROOT, 'dist');
const IN_MAIN_ENTRY = /^@fieldcast\/(core|formulas|rules-.+)$/;

// `npx fieldcast` in a checkout links the root, which runs this script; the bins there need nothing of it.
if (process.env.npm_command !== 'exec') {
  const packages = publishedPackages();
  build(packages);
  rmSync(DIST, { recursive: true, force: true });
  packages.forEach(embed);
  const names = packages.map(({ manifest }) => manifest.name);
  writeEntry(
    'index',
    names.filter((name) => IN_MAIN_ENTRY.test(name)),
  );
}

/** In a node_modules of their own the packages find each other unchanged, and share one core. */
function embed({ folder, manifest }) {
  const schemas = readdirSync(folder).filter((name) => name.endsWith('.schema.json'));
  const isShipped = (path) => statSync(path).isDirectory() || /\.(m?js|d\.ts)$/.test(path);
  const target = join(DIST, 'node_modules', manifest.name);
  for (const name of manifest.bin ? ['bin', 'dist'] : ['dist']) {
    cpSync(join(folder, name), join(target, name), { recursive: true, filter: isShipped });
  }
  for (const name of ['package.json', ...schemas]) cpSync(join(folder, name), join(target, name));
  for (const name of schemas) cpSync(join(folder, name), join(DIST, name));
  for (const { specifier } of publicEntries(manifest)) {
    writeEntry(specifier.replace('@fieldcast', 'entries'), [specifier]);
  }
}

/** `exports` may not point into a node_modules, so each entry is a small module that re-exports. */
function writeEntry(name, specifiers) {
  const path = join(DIST, name);
  const lines = (print) => specifiers.map((specifier) => `${print(JSON.stringify(specifier))}\n`).join('');
  mkdirSync(dirname(path), { recursive: true });
  for (const extension of ['d.ts', 'mjs']) {
    writeFileSync(
      `${path}.${extension}`,
      lines((quoted) => `export * from ${quoted};`),
    );
  }
  // Node reads the names for `import` from this very form, without running it.
  writeFileSync(`${path}.js`, `module.exports = {\n${lines((quoted) => `  ...require(${quoted}),`)}};\n`);
}
