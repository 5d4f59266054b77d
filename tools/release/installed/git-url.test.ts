import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { bin, compileTypeScript, copiesOfCore, DATE_TO_MONTH } from './support/jobs';
import { expectGeneratedModuleToRun, expectJobThrough, expectMainJobOnThreads } from './support/jobs';
import { project, run, runScript, staged, tool } from './support/stage';

const ENTRIES = [
  'core',
  'core/runtime',
  'formulas',
  'io',
  'io/format',
  'format-parquet',
  'compare',
  'learn',
  'harness',
  'rules-dates',
  'schema-java',
];

describe('the root from a git URL', () => {
  let folder;
  // npm runs a plain `npm install` in a fresh clone for this, scripts and all.
  beforeAll(() => void (folder = project(`git+${pathToFileURL(staged('source'))}`)));

  test('has one core', () => expect(copiesOfCore(folder)).toHaveLength(1));

  test('maps from import and from require', () => {
    const names = '{ createMapper, dates, schema }';
    expect(runScript(folder, 'job.mjs', `import ${names} from 'fieldcast';${DATE_TO_MONTH}`)).toBe('MAR');
    expect(runScript(folder, 'job.cjs', `const ${names} = require('fieldcast');${DATE_TO_MONTH}`)).toBe(
      'MAR',
    );
  });

  test('gives import the same exports as require, in each entry', () => {
    const source = `import { createRequire } from 'node:module';
      const require = createRequire(import.meta.url);
      for (const entry of ['fieldcast', ...${JSON.stringify(ENTRIES)}.map((name) => 'fieldcast/' + name)]) {
        const [imported, required] = [await import(entry), Object.entries(require(entry))];
        if (required.length === 0) console.log(entry, 'is empty');
        for (const [name, value] of required) if (imported[name] !== value) console.log(entry, 'lacks', name);
      }`;
    expect(runScript(folder, 'entries.mjs', source)).toBe('');
  });

  test('lets a bundler drop what is not used', () => {
    writeFileSync(join(folder, 'small.js'), `export { MappingError } from 'fieldcast';`);
    expect(
      run(folder, tool('esbuild'), ['small.js', '--bundle', '--minify', '--format=esm']).length,
    ).toBeLessThan(10_000);
  });

  test('has types for each entry', () => {
    const source = `import { createMapper, dates, schema } from 'fieldcast';${DATE_TO_MONTH}
      ${ENTRIES.map((name, n) => `export * as entry${n} from 'fieldcast/${name}';`).join('\n')}
      // @ts-expect-error The month is text.
      const month: number = paid.paid_date_MonthNameALLCAPS;`;
    writeFileSync(join(folder, 'typed.mts'), source);
    compileTypeScript(folder, 'typed.mts');
  });

  test.each(['model', 'config', 'manifest'])('has the JSON Schema of a %s', (format) => {
    const title = run(folder, process.execPath, ['-p', `require('fieldcast/${format}.schema.json').title`]);
    expect(title).toBe(`Fieldcast ${format}`);
  });

  test('runs the main job on threads', () => expectMainJobOnThreads(folder));

  test.each(['parquet', 'xlsx'])('writes and reads %s', (extension) => expectJobThrough(extension, folder));

  test("holds every package's worker files", () => {
    const workers = (cwd, ...roots) =>
      run(cwd, 'find', [...roots, '-path', '*/dist/workers/*.js'])
        .match(/[\w-]+\/dist\/workers\/.*/g)
        .sort();
    expect(workers(folder, 'node_modules/fieldcast/dist/node_modules/@fieldcast')).toEqual(
      workers(staged('source'), 'libs', 'apps'),
    );
  });

  test('generates a module that compiles and runs', () => expectGeneratedModuleToRun(folder));

  test('imports Java', () => {
    writeFileSync(join(folder, 'Car.java'), 'class Car { int wheels; }');
    const { types } = JSON.parse(run(folder, bin(folder), ['import', 'Car.java']));
    expect(Object.keys(types.Car)).toEqual(['wheels']);
  });

  test('runs the harness', () => {
    const { version } = JSON.parse(readFileSync(staged('source/apps/harness/package.json'), 'utf8'));
    expect(run(folder, bin(folder, 'fieldcast-harness'), ['--version'])).toBe(version);
    run(folder, bin(folder, 'fieldcast-harness'), ['properties', '--seed', '1', '--runs', '3']);
  });
});
