import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compileTypeScript, DATE_TO_MONTH } from './support/jobs';
import { project, run, runScript, tarball } from './support/stage';

describe('core and rules-dates from tarballs', () => {
  let folder;
  beforeAll(() => void (folder = project(tarball('core'), tarball('rules-dates'))));

  test('pull in lru-cache alone', () => {
    const { packages } = JSON.parse(readFileSync(join(folder, 'package-lock.json'), 'utf8'));
    expect(Object.keys(packages).filter(Boolean)).toEqual([
      'node_modules/@fieldcast/core',
      'node_modules/@fieldcast/rules-dates',
      'node_modules/lru-cache',
    ]);
  });

  const IMPORTS = `import { createMapper, schema } from '@fieldcast/core';
                   import { dates } from '@fieldcast/rules-dates';`;

  test('map from import', () => {
    expect(runScript(folder, 'job.mjs', IMPORTS + DATE_TO_MONTH)).toBe('MAR');
  });

  test('map from require', () => {
    const requires = `const { createMapper, schema } = require('@fieldcast/core');
                      const { dates } = require('@fieldcast/rules-dates');`;
    expect(runScript(folder, 'job.cjs', requires + DATE_TO_MONTH)).toBe('MAR');
  });

  test('infer record types in both module systems', () => {
    const source = `${IMPORTS}${DATE_TO_MONTH}
      export const exported = { A, paid, mapper: createMapper({ rules: [dates()] }).compile(A, B) };
      // @ts-expect-error The month is text.
      const month: number = paid.paid_date_MonthNameALLCAPS;`;
    for (const name of ['typed.mts', 'typed.cts']) writeFileSync(join(folder, name), source);
    compileTypeScript(folder, 'typed.mts', 'typed.cts');
    expect(run(folder, process.execPath, ['typed.cjs'])).toBe('MAR');
  });

  test('refuse a rule that was built for another plugin API', () => {
    const source = `${IMPORTS}
      try { createMapper({ rules: [{ ...dates(), apiVersion: 2 }] }); } catch (error) { console.log(error.message); }`;
    expect(runScript(folder, 'newer.mjs', source)).toMatch(/"dates" was built for plugin API version 2/);
  });
});
