import { createMapper, loadModel } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { nullability } from '@fieldcast/rules-nullability';
import fc from 'fast-check';
import { Suggester } from '../../src/check/suggester';
import { project } from './run';

const GOOD = {
  A: { id: 'int32', paid_date_yyyy_MM_dd: 'int32' },
  B: { id: 'string', paid: 'Date' },
  C: { id: 'Date', other: 'string' },
  Odd: { blob: { unsupported: 'Odd.java:3: no type' } },
};
const codesOf = ({ diagnostics }) =>
  diagnostics.map(({ severity, code, field }) => `${severity} ${code} ${field}`);

test('a sound model passes, with a warning for what is unsupported', () => {
  expect(project({ 'm.json': { types: GOOD } }).run('check --model m.json --from A --to B')).toMatchObject({
    status: 0,
    stdout:
      'warning unsupported-type: Odd.blob: Odd.java:3: no type\nChecked 4 types and 1 pair: 0 errors, 1 warning.\n',
  });
});

test('bad tags and defaults are found in types that no pair uses', () => {
  const types = { X: { a_date_YYYY_MM_dd: 'string' }, Y: { m_date_MonthNameALLCAPS_default_JANN: 'string' } };
  const { status, stdout } = project({ 'm.json': { types } }).run('check --model m.json --json');
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    ok: false,
    errors: 2,
    warnings: 0,
    types: 2,
    pairs: [],
  });
  expect(codesOf(JSON.parse(stdout))).toEqual([
    'error invalid-tag a_date_YYYY_MM_dd',
    'error invalid-default m_date_MonthNameALLCAPS_default_JANN',
  ]);
});

test('a misspelt tag is a warning, and ordinary snake_case is not', () => {
  const misspelt = [
    'a_nullabel',
    'b_notNullable_defualt_JAN',
    'c_date_yyyy_MM_dd_nulable',
    'd_date_epochMilis',
  ];
  const ordinary = [
    'order_date_id',
    'user_default_language',
    'is_nullable_flag',
    'is_billable',
    'was_truncated',
  ];
  const types = { X: Object.fromEntries([...misspelt, ...ordinary].map((name) => [name, 'string'])) };
  const report = JSON.parse(project({ 'm.json': { types } }).run('check --model m.json --json').stdout);
  expect(codesOf(report)).toEqual(misspelt.map((name) => `warning unclaimed-tail ${name}`));
  expect(report.diagnostics[0].message).toContain('Did you mean "nullable"?');
});

describe('pairs', () => {
  const { run } = project({
    'm.json': { types: GOOD },
    'fieldcast.config.json': { model: 'm.json', pairs: [{ from: 'A', to: 'C' }] },
    'pairs.json': [
      { from: 'B', to: 'Nope' },
      { from: 'B', to: 'A' },
    ],
    'typo.json': { pairs: [{ from: 'A', too: 'B' }] },
    'newer.json': { version: 2, pairs: [] },
  });
  const pairsOf = (flags) => JSON.parse(run(`check --json ${flags}`).stdout).pairs;

  test('come from the flags and the config, with every diagnostic', () => {
    const [given, configured] = pairsOf('--from A --to B');
    expect(given).toEqual({ from: 'A', to: 'B', ok: true, diagnostics: [] });
    expect(codesOf(configured).sort()).toEqual([
      'error incompatible-types id',
      'error unmapped-target other',
      'warning unused-source paid_date_yyyy_MM_dd',
    ]);
  });

  test('or from a file, where one bad pair does not hide the next', () => {
    expect(pairsOf('--pairs pairs.json')).toMatchObject([
      { to: 'Nope', ok: false, diagnostics: [{ code: 'invalid-model' }] },
      { to: 'A', ok: true },
    ]);
  });

  test.each([
    ['--from A', /both --from and --to/],
    ['--pairs typo.json', /typo\.json: pair 1/],
    ['--pairs newer.json', /version 2/],
  ])('%s is refused', (flags, message) => {
    expect(run(`check ${flags}`)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });

  test('--json reports a model that cannot be loaded', () => {
    const { status, stdout } = run('check --json --model none.json');
    expect([status, JSON.parse(stdout).diagnostics[0].code]).toEqual([2, 'invalid-model']);
  });
});

test('--suggest lists what a type can fill completely', () => {
  const types = {
    ...GOOD,
    D: { ID: 'int64', kind_default_NEW: 'string' },
    Part: { id: 'int32', more: 'string?' },
  };
  expect(project({ 'm.json': { types } }).run('check --model m.json --suggest A').stdout).toContain(
    'A can fill 2 types:\n  B (2 fields)\n  D (2 fields, 1 by default)\nChecked',
  );
});

test('the index finds what trying every pair finds', () => {
  const rules = [dates(), defaults(), nullability()];
  const mapper = createMapper({
    rules,
    unmappedTarget: 'error',
    unusedSource: 'ignore',
    backend: 'interpreted',
  });
  const fields = [
    ...[
      'id',
      'ID',
      'name',
      'userName',
      'user_id',
      'birthDate',
      'birth',
      'birth_date_yyyy_MM_dd',
      'is_nullable',
      'isNullable',
    ].map((name) => [name, 'string?']),
    ['id', 'int32'],
    ['user', 'User'],
    ['user', 'User?'],
  ];
  const type = fc
    .uniqueArray(fc.constantFrom(...fields), { minLength: 1, maxLength: 3 })
    .map(Object.fromEntries);
  let found = 0;
  fc.assert(
    fc.property(fc.array(type, { minLength: 8, maxLength: 8 }), (list) => {
      const model = loadModel({ types: { ...list, User: { id: 'string?', name: 'string?' } } });
      const suggester = new Suggester({ model, mapper, config: {}, rules: rules.map((rule) => ({ rule })) });
      const compiles = (to) => {
        try {
          return to !== '0' && mapper.compile(model.type('0'), model.type(to));
        } catch {
          return false;
        }
      };
      const expected = model.typeNames.filter(compiles).sort();
      found += expected.length;
      expect(
        suggester
          .targetsOf('0')
          .targets.map(({ to }) => to)
          .sort(),
      ).toEqual(expected);
    }),
    { seed: 5, numRuns: 200 },
  );
  expect(found).toBeGreaterThan(100);
});
