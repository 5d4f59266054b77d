// How each package's CommonJS is cut up. A small job's time goes to finding and parsing files, so what it needs
// is in few of them, and what it does not need is loaded on first use.
import { readFileSync } from 'node:fs';
import { parseSync, Visitor } from 'rolldown/utils';

/**
 * `copied` libraries become part of the package. `lazy` names packages, and `parts` source files by the chunk that
 * they go in. Both load on first use, so no other file may use their exports at its top level.
 */
const PLANS = {
  '@fieldcast/cli': {
    copied: ['commander'],
    lazy: [
      '@fieldcast/io/output',
      '@fieldcast/project/messages',
      '@fieldcast/batch',
      '@fieldcast/schema-infer',
      'node:child_process',
    ],
  },
  '@fieldcast/core': {
    copied: ['lru-cache'],
    // Core runs anywhere, and its cache has no use for a clock, which Node would load for it.
    input: { platform: 'browser', define: { performance: 'undefined' } },
    parts: {
      // Apart so that `/runtime` loads no compiler. It imports nothing, so top levels may use it.
      execution: /^execution\//,
      printers: /^(print\/(?!instantiate|code)|backends\/(module|objects\/(?!shared-conversions)))/,
      overrides:
        /^(overrides\/read-|plan\/(reverse|case-settings)|lower\/(lower-table|lower-formula|formula-inputs))/,
      optimiser: /^(optimise\/|backends\/conversion-bodies|lower\/lower-alone)/,
      // For variants, JSON values and names that do not match.
      unusual:
        /^(\w+\/(read|lower)-(variants|constant|gathered|json)|match\/(unknown-tails|loose-index|find-field)|checks\/bounds)/,
    },
  },
  '@fieldcast/io': {
    lazy: ['@fieldcast/bytes', '@fieldcast/core/backend', '@fieldcast/project/messages'],
    parts: {
      xlsx: /^formats\/xlsx\/(?!index)/,
      json: /^(formats\/json(\/(?!index|byte-layout|syntax)|-cells)|read\/(parse-json|object-binder|typed-cells))/,
      unusual:
        /^(formats\/csv\/dump-writer|detect\/open-rows|source\/footer|sink\/(stream-sink|rejects)|pipeline\/(convert-rows|split-ranges|cell-rejects)|read\/(read-records|sample-rows))/,
      packed: /^source\/(gzip|free-memory|zip|spool)/,
      encodings: /^source\/(ebcdic|transcode|windows-1252)/,
    },
  },
  '@fieldcast/project': { lazy: ['node:module', 'node:url'] },
  // These come only as ES modules, which `require` cannot load from Yarn's archives before Node 24.
  '@fieldcast/format-parquet': { copied: ['hyparquet', 'hyparquet-writer'] },
};

/** The entries that are bundled together. A rule's share no state, so each can be one file with all that it needs. */
export const groupsOf = (name, entries) =>
  name.startsWith('@fieldcast/rules-') ? entries.map((entry) => [entry]) : [entries];

export const inputOf = (name) => ({ copied: PLANS[name]?.copied ?? [], ...PLANS[name]?.input });

/** Rolldown's output options for a package whose files are in `source`. */
export function chunksOf(name, source, entries) {
  const { lazy = [], parts } = PLANS[name] ?? {};
  const later = Object.keys(parts ?? {}).map((part) => `\\./${part}\\.js`);
  const plugins = [requireOnFirstUse([...lazy, ...later]), unicodePatternsOnFirstUse(), plainExports()];
  if (!parts) return { plugins };
  function chunkOf(id) {
    const file = id.slice(source.length + 1).replaceAll('\\', '/');
    const part = Object.keys(parts).find((each) => id.startsWith(source) && parts[each].test(file));
    return part ?? (entries.includes(file.replace(/\.ts$/, '')) ? null : 'common');
  }
  return {
    plugins,
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf, debugName: 'parts' }] },
  };
}

function requireOnFirstUse(specifiers) {
  // The caller's own code may just have looked at a pipe: see libs/io/src/stats.ts.
  const PAST_PIPE = 'require("node:fs").statSync(__filename, { throwIfNoEntry: false }), ';
  function putOff(code, specifier) {
    const eager = new RegExp(`(?:let|const) (\\w+) = (require\\("${specifier}"\\));`);
    const [line, name, load] = eager.exec(code) ?? [];
    if (!line) return code;
    const before = specifier.startsWith('@') ? PAST_PIPE : '';
    return code
      .replace(line, `let ${name};`)
      .replace(new RegExp(`\\b${name}\\.`, 'g'), `(${name} ??= (${before}${load})).`);
  }
  return { name: 'require-on-first-use', renderChunk: (code) => specifiers.reduce(putOff, code) };
}

/** V8 checks a literal as it reads a file, and for one with `\p{L}` that means building the whole set of letters. */
function unicodePatternsOnFirstUse() {
  function renderChunk(code) {
    if (!code.includes('\\p{')) return null;
    const literals = [];
    const Literal = (node) => node.regex?.pattern.includes('\\p{') && literals.push(node);
    new Visitor({ Literal }).visit(parseSync('chunk.cjs', code).program);
    literals.reverse().forEach(({ start, end, regex: { pattern, flags } }, at) => {
      const made = `RegExp(${JSON.stringify(pattern)}, "${flags}")`;
      // With `g` or `y` it has a position, which callers must not share.
      const isShared = !/[gy]/.test(flags);
      code = `${code.slice(0, start)}(${isShared ? `unicode$${at} ??= ` : ''}${made})${code.slice(end)}`;
      if (isShared) code += `\nvar unicode$${at};`;
    });
    return code;
  }
  return { name: 'unicode-patterns-on-first-use', renderChunk };
}

/** No export is ever assigned again, so none needs a getter, which V8 would have to compile. */
function plainExports() {
  const GETTER =
    /Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$.]+);\s*\}\s*\}\);/g;
  return { name: 'plain-exports', renderChunk: (code) => code.replace(GETTER, 'exports.$1 = $2;') };
}

/**
 * V8 skims a function when it loads the file and parses it again at the first call, unless it stands in brackets.
 * That is done to those which nearly every job calls, as `first-calls.mjs` lists them.
 */
export function compileAtOnce(name) {
  const lists = JSON.parse(readFileSync(new URL('first-calls.json', import.meta.url), 'utf8'));
  const called = new Set(lists[name]?.split(' '));
  function bracketed(code) {
    const [directive, ...statements] = parseSync('chunk.cjs', code).program.body;
    let hoisted = '';
    for (const { type, id, start, end } of statements.reverse()) {
      if (type !== 'FunctionDeclaration' || !called.has(id.name)) continue;
      hoisted += `var ${id.name}=(${code.slice(start, id.start) + code.slice(id.end, end)});`;
      code = code.slice(0, start) + code.slice(end);
    }
    return code.slice(0, directive.end) + hoisted + code.slice(directive.end);
  }
  return {
    name: 'compile-at-once',
    generateBundle(_, chunks) {
      if (called.size > 0) for (const chunk of Object.values(chunks)) chunk.code = bracketed(chunk.code);
    },
  };
}
