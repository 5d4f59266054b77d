import { schema } from '@fieldcast/core';
import { printModule } from '@fieldcast/core/inspect';
import { defineFunction, formulas } from '@fieldcast/formulas';
import { convertPair } from '@fieldcast/io/jobs';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { evaluate, loadGenerated, mapperWith, refusalOf, thrownBy } from './support';

const ROOT = join(__dirname, '../../..');
const folder = mkdtempSync(join(tmpdir(), 'fieldcast-formulas-'));
symlinkSync(join(ROOT, 'node_modules'), join(folder, 'node_modules'), 'junction');
afterAll(() => rmSync(folder, { recursive: true }));

const unknownCity = new TypeError('no such city');
const rateOf = defineFunction({
  parameters: ['string'],
  returns: 'decimal',
  run(city) {
    if (city !== 'Berlin') throw unknownCity;
    return '0.19';
  },
  module: './rates',
  export: 'cityRate',
});
const [Sale, Tax] = [schema('Sale', { net: 'decimal', city: 'string' }), schema('Tax', { tax: 'decimal' })];

function taxPair(options = {}) {
  const mapper = mapperWith({ functions: { rateOf }, ...options });
  const compiled = mapper.compile(Sale, Tax, {
    fields: { tax: { formula: 'round(net * rateOf(city), 2)' } },
  });
  return { mapper, from: Sale, to: Tax, compiled };
}

describe('what a function throws fails that record alone', () => {
  const failure = {
    name: 'MappingError',
    code: 'function-failed',
    path: 'tax',
    value: 'Atlantis',
    cause: unknownCity,
  };
  const sales = ['Atlantis', 'Berlin'].map((city) => ({ net: '10', city }));

  test.each(['compiled', 'interpreted'])('%s', (backend) => {
    const { map, tryMapAll } = taxPair({ backend }).compiled;
    expect(tryMapAll(sales).records).toEqual([{ tax: '1.90' }]);
    expect(thrownBy(() => map(sales[0]))).toMatchObject(failure);
  });

  test('in a generated module', () => {
    const { map } = loadGenerated(taxPair().compiled, { './rates': { cityRate: rateOf } });
    expect(map(sales[1])).toEqual({ tax: '1.90' });
    expect(thrownBy(() => map(sales[0]))).toMatchObject(failure);
  });

  test.each([true, false])('in a file (bytePath: %p)', async (bytePath) => {
    const [input, output, rejects] = ['in.csv', `out-${bytePath}.csv`, `rejects-${bytePath}.ndjson`].map(
      (name) => join(folder, name),
    );
    writeFileSync(input, 'net,city\n10,Berlin\n10,Atlantis\n20,Berlin\n');
    await convertPair(taxPair(), { input, output, rejects, bytePath, chunkBytes: 4096 });
    expect(readFileSync(output, 'utf8')).toBe('tax\n1.90\n3.80\n');
    expect(JSON.parse(readFileSync(rejects, 'utf8'))).toMatchObject({ code: 'function-failed' });
  });
});

const calling = (parameters, returns, run) => ({
  functions: { f: defineFunction({ parameters, returns, run }) },
});

test('arguments arrive as fields hold them, and nothing else does', () => {
  const run = jest.fn(() => true);
  const options = calling(
    ['int32', 'int64', 'float64', 'decimal', 'Date', 'string?', 'decimal?'],
    'boolean',
    run,
  );
  expect(
    evaluate(
      'f(2.0, 3, 0.5, 1 + 0.50, day, null, n)',
      { day: 'Date', n: 'int32?' },
      { day: new Date(5) },
      options,
    ),
  ).toBe(true);
  expect(run).toHaveBeenCalledWith(2, 3n, 0.5, '1.50', new Date(5), null, null);
});

test('a function is not called with a null that it does not take, or in a part that is not chosen', () => {
  const run = jest.fn();
  for (const formula of ['f(s)', "s == null ? null : f('a')"])
    expect(evaluate(formula, { s: 'string?' }, {}, calling(['string'], 'int32', run))).toBeNull();
  expect(run).not.toHaveBeenCalled();
});

test.each([
  ['decimal', 0.19, { code: 'wrong-type' }],
  ['decimal', undefined, { code: 'wrong-type' }],
  ['decimal', Promise.resolve('1'), { code: 'wrong-type' }],
  ['int32', 1.5, { code: 'wrong-type' }],
  ['float64', NaN, { code: 'wrong-type' }],
  ['decimal?', undefined, null],
  ['decimal?', '01.50', '1.50'],
  ['int64', 5, 5n],
  ['Date?', new Date(7), new Date(7)],
])('a %s function that returns %p', (returns, value, expected) =>
  expect(
    evaluate(
      'f()',
      {},
      {},
      calling([], returns, () => value),
    ),
  ).toEqual(expected),
);

test('arguments are checked at compile time', () =>
  expect(refusalOf('rateOf(net)', Sale, { functions: { rateOf } })).toContain(
    'Expected text, but this is a decimal',
  ));

test('a function replaces the built-in one of its name', () => {
  const upper = defineFunction({
    parameters: ['string'],
    returns: 'string',
    run: (text) => text.toLocaleUpperCase('tr'),
  });
  expect(evaluate("upper('i')", {}, {}, { functions: { upper } })).toBe('İ');
});

test.each([
  [() => formulas({ function: {} }), 'Did you mean "functions"?'],
  [() => formulas({ functions: { f: () => 1 } }), 'with defineFunction'],
  [() => formulas({ functions: { 'a b': rateOf } }), 'cannot be named "a b"'],
  [() => defineFunction({ parameters: ['number'], returns: 'int32', run: Number }), '"parameters" must be'],
  [() => defineFunction({ parameters: [], run: Number }), '"returns" must be'],
  [() => defineFunction({ parameters: [], returns: 'int32' }), '"run" must be'],
])('a wrong set-up is refused (%#)', (setUp, message) => expect(setUp).toThrow(message));

test('a function without a module cannot go into a generated one', () => {
  const compiled = mapperWith(calling([], 'decimal', () => '1')).compile(Sale, Tax, {
    fields: { tax: { formula: 'f()' } },
  });
  expect(() => printModule(compiled)).toThrow('"f", which a module cannot import');
});

test('a changed formula under the same name takes effect at once, and the old code is garbage', () => {
  const script = `
    const { createMapper, schema } = require('@fieldcast/core');
    const { formulas } = require('@fieldcast/formulas');
    const mapper = createMapper({ rules: [formulas()] });
    const [Sale, Tax] = [schema('Sale', { net: 'decimal' }), schema('Tax', { tax: 'decimal' })];
    const results = [];
    const watch = (run) => (results.push(run({ net: '100' })), new WeakRef(run));
    const versions = ['net * 0.1', 'net * 0.2'].flatMap((formula) => [
      watch(mapper.compileFormula(Sale, formula, { name: 'alone' })),
      watch(mapper.compile(Sale, Tax, { name: 'pair', fields: { tax: { formula } } }).map),
    ]);
    setTimeout(() => {
      gc();
      const alive = versions.map((version) => version.deref() !== undefined);
      console.log(JSON.stringify({ results, alive, size: mapper.cache.statistics().size }));
    });`;
  const { stdout } = spawnSync(process.execPath, ['--expose-gc', '-e', script], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  expect(JSON.parse(stdout)).toEqual({
    results: ['10.0', { tax: '10.0' }, '20.0', { tax: '20.0' }],
    alive: [false, false, true, true],
    size: 2,
  });
});

test('generated modules, and functions with their inferred types, pass a strict tsc', () => {
  const From = schema('From', {
    a: 'decimal',
    c: 'decimal?',
    k: 'int64?',
    x: 'float64',
    s: 'string?',
    p: 'boolean?',
    d: 'Date?',
  });
  const formulasByType = [
    ['decimal?', 'p ? round(a / c, 2) : abs(k % 7) * rateOf(s)'],
    ['int64?', 'c ?? k / 4'],
    ['int32?', 'length(left(s, k)) + 1'],
    ['float64?', 'max(x, a) / 3'],
    ['boolean?', "(x > 1 ? 'A' : 'B') == 'C' || p && d < d || oneOf(1, 2, k) || 1 == 2"],
    ['string?', "text(c) + (upper(s) ?? '')"],
  ];
  const To = schema('To', Object.fromEntries(formulasByType.map(([type], at) => [`f${at}`, type])));
  const fields = Object.fromEntries(formulasByType.map(([, formula], at) => [`f${at}`, { formula }]));
  writeFileSync(
    join(folder, 'mapper.ts'),
    printModule(mapperWith({ functions: { rateOf } }).compile(From, To, { fields })),
  );
  writeFileSync(
    join(folder, 'rates.ts'),
    `import { defineFunction } from '@fieldcast/formulas';
    export const cityRate = defineFunction({ parameters: ['string'], returns: 'decimal', run: (city) => city.trim() });
    // @ts-expect-error A decimal is a string.
    defineFunction({ parameters: ['int32'], returns: 'decimal', run: (count) => count });`,
  );
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node20', '--lib', 'es2023'];
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  expect(
    spawnSync(process.execPath, [tsc, ...flags, 'mapper.ts'], { cwd: folder, encoding: 'utf8' }),
  ).toMatchObject({ stdout: '', status: 0 });
});
