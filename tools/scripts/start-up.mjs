// How each package's CommonJS is cut up. A small job's time goes to finding and parsing files, so what it needs
// is in few of them, and what it does not need is loaded on first use.

/**
 * `copied` libraries become part of the package. `lazy` names packages, and `parts` source files by the chunk that
 * they go in. Both load on first use, so no other file may use their exports at its top level.
 */
const PLANS = {
  '@fieldcast/cli': {
    copied: ['commander'],
    lazy: ['@fieldcast/batch', '@fieldcast/schema-infer', 'node:child_process'],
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
    },
  },
  '@fieldcast/io': {
    lazy: ['@fieldcast/bytes'],
    parts: {
      xlsx: /^formats\/xlsx\/(?!index)/,
      json: /^formats\/json\/(?!index|byte-layout|syntax)/,
      packed: /^source\/(gzip|free-memory|zip|spool)/,
      encodings: /^source\/(ebcdic|transcode)/,
    },
  },
  // These come only as ES modules, which `require` cannot load from Yarn's archives before Node 24.
  '@fieldcast/format-parquet': { copied: ['hyparquet', 'hyparquet-writer'] },
};

export const inputOf = (name) => ({ copied: PLANS[name]?.copied ?? [], ...PLANS[name]?.input });

/** Rolldown's output options for a package whose files are in `source`. */
export function chunksOf(name, source, entries) {
  const { lazy = [], parts } = PLANS[name] ?? {};
  const later = Object.keys(parts ?? {}).map((part) => `\\./${part}\\.js`);
  const plugins = [requireOnFirstUse([...lazy, ...later])];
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
