// Bundles packages: CommonJS for Node, and ES modules for bundlers. `tsc` only checks and writes the types.
// Usage: node bundle.mjs [FOLDER...]   (by default, the package in the current folder)
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, isAbsolute, join, resolve, sep } from 'node:path';
import { rolldown } from 'rolldown';
import { parseSync, Visitor } from 'rolldown/utils';
import { chunksOf, compileAtOnce, groupsOf, inputOf } from './start-up.mjs';

/** Private packages, which become part of whoever imports them. */
const INLINED = { '@fieldcast/command': join(import.meta.dirname, '../../apps/command/src/index.ts') };

/** Parsing is much of a small job's time. Functions keep their names and statements their lines, for stack traces. */
const MINIFY = {
  compress: { target: 'node20.19', keepNames: { function: true, class: true }, sequences: false },
  mangle: { toplevel: true, keepNames: true },
  codegen: { removeWhitespace: true, asciiOnly: true },
};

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
      experimental: { attachDebugInfo: 'none' },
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
  for (const group of groupsOf(manifest.name, entries)) {
    const forNode = await open(group, { ...input, preserveEntrySignatures: 'allow-extension' });
    await forNode.write({
      codeSplitting,
      dir: dist,
      format: 'cjs',
      strict: true,
      esModule: true,
      chunkFileNames: 'chunks/[name].js',
      comments: false,
      minify: MINIFY,
      postFooter: ({ moduleIds }) =>
        input.copied
          .filter((name) => moduleIds.some((id) => id.includes(join('node_modules', name, sep))))
          .map(licenceOf)
          .join(''),
      plugins: [requireOurOwn(), ...plugins, compileAtOnce(manifest.name), statementALine()],
    });
  }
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

/** Node prints the line of an uncaught error, which must not be the whole file. */
function statementALine() {
  function broken(code) {
    const starts = new Set([0]);
    const note = ({ body }) => body.forEach(({ start }) => starts.add(start));
    new Visitor({ Program: note, BlockStatement: note, ClassBody: note }).visit(
      parseSync('chunk.cjs', code).program,
    );
    return [...starts]
      .sort((a, b) => a - b)
      .map((start, at, all) => code.slice(start, all[at + 1]))
      .join('\n');
  }
  return {
    name: 'statement-a-line',
    generateBundle: (_, chunks) =>
      Object.values(chunks).forEach((chunk) => (chunk.code = broken(chunk.code))),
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
