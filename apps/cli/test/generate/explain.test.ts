import { projectWith } from './project';

const project = projectWith({
  'model.json': {
    types: {
      A: {
        paid_date_yyyy_MM_dd_nullable: 'int32',
        NAME: 'string?',
        n: 'int32',
        'spare\u001b': 'int32',
        lines: 'Line[]',
      },
      B: {
        paid_date_MonthNameALLCAPS_default_JAN: 'string',
        name: 'string',
        twice: 'int32',
        kind: 'string',
        count: 'string',
        lines: 'Line[]',
      },
      Line: { sku: 'string' },
    },
  },
  'fieldcast.config.json': {
    model: 'model.json',
    pairs: [
      {
        from: 'A',
        to: 'B',
        filter: 'n > 0',
        fields: { twice: { formula: 'n * 2' }, kind: { constant: 'K' }, count: 'n' },
      },
    ],
  },
});
const explain = (...flags) => project.fieldcast('explain', '--from', 'A', '--to', 'B', ...flags);

test('the table has a row for each field, overrides included', () => {
  const { stdout, status } = explain();
  const rows = stdout.split('\n').map((line) => line.split(/ {2,}/));
  expect(status).toBe(0);
  expect(rows).toEqual(
    expect.arrayContaining([
      ['filter: n > 0'],
      [
        'paid_date_MonthNameALLCAPS_default_JAN',
        'paid_date_yyyy_MM_dd_nullable',
        'int32 date_yyyy_MM_dd → string date_MonthNameALLCAPS; null → JAN',
      ],
      ['name', 'NAME', 'match by similar id; copy string; null → error', 'nullable-into-required'],
      ['twice', 'n', 'formula n * 2; write int32'],
      ['kind', '-', 'constant "K"'],
      ['count', 'n', 'match by override; int32 → string'],
      ['lines', 'lines', 'map as Line → Line'],
      ['-', 'spare\\u001b', 'dropped', 'unused-source'],
      ['sku', 'sku', 'copy string'],
    ]),
  );
  expect(stdout).not.toMatch(/function |guard /);
});

test('--ir and --code show more', () => {
  expect(explain('--ir').stdout).toMatch(/let day#\d+: 0\.\.99 = remainder\(/);
  expect(explain('--code').stdout).toContain('function mapAToB(source)');
});

test('a pair that does not compile gives its diagnostics and exit code 2', () => {
  const { status, stderr } = project.fieldcast('explain', '--from', 'Line', '--to', 'B');
  expect([status, stderr]).toEqual([2, expect.stringContaining('unmapped-target: B.name')]);
});

test('it says when references are preserved', () => {
  const graph = projectWith({
    'model.json': { types: { A: { next: 'A?' } } },
    'fieldcast.config.json': {
      model: 'model.json',
      pairs: [{ from: 'A', to: 'A', preserveReferences: true }],
    },
  });
  const note = 'shared references and cycles are preserved';
  expect(graph.fieldcast('explain', '--from', 'A', '--to', 'A').stdout).toContain(note);
  expect(explain().stdout).not.toContain(note);
});
