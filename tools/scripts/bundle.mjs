// Bundles packages: CommonJS for Node, and ES modules for bundlers. `tsc` only checks and writes the types.
// Usage: node bundle.mjs [FOLDER...]   (by default, the package in the current folder)
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, isAbsolute, join, resolve, sep } from 'node:path';
import { rolldown } from 'rolldown';
import { chunksOf, inputOf } from './start-up.mjs';

/** Private packages, which become part of whoever imports them. */
const INLINED = { '@fieldcast/command': join(import.meta.dirname, '../../apps/command/src/index.ts') };

const folders = process.argv.length > 2 ? process.argv.slice(2) : ['.'];
await Promise.all(folders.map((folder) => bundle(resolve(folder))));

async function bundle(folder) {
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (manifest.name in INLINED) return;
  const [source, dist] = [join(folder, 'src'), join(folder, 'dist')];
  const exported = entriesIn(manifest.exports);
  const workers = filesIn(join(source, 'workers')).map((name) => `workers/${basename(name, '.ts')}`);
  const open = (entries, { copied = [], define, ...options }) =>
    rolldown({
      platform: 'node',
      ...options,
      input: Object.fromEntries(entries.map((name) => [name, join(source, `${name}.ts`)])),
      tsconfig: false,
      transform: { target: 'node20.19', define },
      // Every package says `sideEffects: false`, so an import that only gave a constant can go.
      treeshake: { moduleSideEffects: false },
      resolve: { alias: INLINED },
      external: (specifier) => isExternal(specifier) && !copied.includes(specifier.split('/')[0]),
      onLog: (level, log, report) => report(level === 'warn' ? 'error' : level, log),
    });

  for (const name of filesIn(dist)) if (/\.m?js$/.test(name)) rmSync(join(dist, name));
  const input = inputOf(manifest.name);
  const entries = [...exported, ...workers, ...(manifest.bin ? ['main'] : [])];
  const { plugins, codeSplitting } = chunksOf(manifest.name, source, entries);
  const forNode = await open(entries, { ...input, preserveEntrySignatures: 'allow-extension' });
  await forNode.write({
    codeSplitting,
    dir: dist,
    format: 'cjs',
    strict: true,
    esModule: true,
    chunkFileNames: 'chunks/[name].js',
    comments: false,
    postFooter: ({ moduleIds }) =>
      input.copied
        .filter((name) => moduleIds.some((id) => id.includes(join('node_modules', name, sep))))
        .map(licenceOf)
        .join(''),
    plugins: [requireOurOwn(), ...plugins],
  });
  if (exported.length === 0) return;
  // A module for each file, so that a bundler drops whole files that nothing uses.
  // Inlining a constant would leave a bare import of its file behind.
  const forBundlers = await open(exported, { optimization: { inlineConst: false } });
  await forBundlers.write({
    dir: join(dist, 'esm'),
    format: 'esm',
    preserveModules: true,
    preserveModulesRoot: source,
    entryFileNames: '[name].mjs',
    comments: { jsdoc: false },
    plugins: [requireInAnyBundle()],
  });
}

function isExternal(specifier) {
  return !/^\./.test(specifier) && !isAbsolute(specifier) && !(specifier in INLINED);
}

function licenceOf(name) {
  const folder = join(import.meta.dirname, '../../node_modules', name);
  const file = readdirSync(folder).find((each) => each.startsWith('LICENSE'));
  const text = readFileSync(join(folder, file), 'utf8');
  return `/*! Includes ${name}.\n\n${text}*/\n`;
}

/** `import()` of a first-party package would start Node's module loader, which takes longer than a small job. */
function requireOurOwn() {
  return {
    name: 'require-our-own',
    renderChunk: (code) =>
      code.replace(/\bimport\(("@fieldcast\/[\w/-]+")\)/g, 'Promise.resolve().then(() => require($1))'),
  };
}

/** A bundler that writes CommonJS leaves `import.meta` empty. */
function requireInAnyBundle() {
  return {
    name: 'require-in-any-bundle',
    renderChunk: (code) =>
      code.replace('createRequire(import.meta.url)', 'createRequire(import.meta.url ?? __filename)'),
  };
}

function entriesIn(target) {
  if (typeof target === 'string') return /^\.\/dist\/([\w-]+)\.js$/.exec(target)?.slice(1) ?? [];
  return Object.values(target).flatMap(entriesIn);
}

function filesIn(folder) {
  return existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
}
