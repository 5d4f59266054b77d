import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DATE_TO_MONTH } from './support/jobs';
import { emptyProject, project, run, runScript, tool } from './support/stage';

const RULES = ['dates', 'enums', 'nullability', 'defaults'];
const LIBRARIES = ['core', 'io', 'formulas', ...RULES.map((name) => `rules-${name}`)];

let folder;
beforeAll(() => void (folder = project(...LIBRARIES.map((name) => `@fieldcast/${name}`))));

function bundle(source, ...flags) {
  writeFileSync(join(folder, 'app.js'), source);
  return run(folder, tool('esbuild'), ['app.js', '--bundle', ...flags], { maxBuffer: 2 ** 26 });
}

const kilobytesOf = (source) => gzipSync(bundle(source, '--minify', '--format=esm')).length / 1000;

test.each([
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
])('a bundle for Node in the format %s runs where nothing is installed', (format, name) => {
  const source = `import { createMapper, schema } from '@fieldcast/core';
    import { formulas } from '@fieldcast/formulas';
    import { convert } from '@fieldcast/io';
    import { dates } from '@fieldcast/rules-dates';
    ${DATE_TO_MONTH}
    const mapper = createMapper({ rules: [dates(), formulas()] });
    convert({ mapper, from: A, to: B, input: 'in.csv', output: process.stdout, outputFormat: 'csv' });`;
  const elsewhere = emptyProject();
  writeFileSync(join(elsewhere, 'in.csv'), 'paid_date_yyyy_MM_dd\n20240401\n');
  expect(runScript(elsewhere, name, bundle(source, '--platform=node', `--format=${format}`))).toBe(
    'MAR\npaid_date_MonthNameALLCAPS\nAPR',
  );
});

test('MappingError alone brings no compiler', () => {
  expect(kilobytesOf(`export { MappingError } from '@fieldcast/core';`)).toBeLessThan(5);
});

test('core with four rules stays within its size', () => {
  const rules = RULES.map((name) => `export { ${name} } from '@fieldcast/rules-${name}';`).join('');
  expect(kilobytesOf(`export { createMapper, schema } from '@fieldcast/core';${rules}`)).toBeLessThan(86);
});

test('without a bundler, import and require give the same classes', () => {
  const source = `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    const entries = { core: 'MappingError', 'core/runtime': 'MappingError', io: 'DataError' };
    const classes = new Set();
    for (const [entry, name] of Object.entries(entries)) {
      classes.add((await import('@fieldcast/' + entry))[name]).add(require('@fieldcast/' + entry)[name]);
    }
    console.log([...classes].map(({ name }) => name).join());`;
  expect(runScript(folder, 'classes.mjs', source)).toBe('MappingError,DataError');
});
