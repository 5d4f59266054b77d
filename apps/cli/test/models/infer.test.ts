import { createMapper, schema } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { inferCells } from '../../../../libs/schema-infer/src/infer-scalar';
import { project } from './run';

const infer = (cells, context = {}) => inferCells(cells, { name: 'x', ...context });

test.each([
  [['1', '-20'], 'int32'],
  [['1', '2147483648'], 'int64'],
  [['00417', '12345'], 'string'],
  [['+4930123456'], 'string'],
  [['12345678901234567890123'], 'string'],
  [['2500.00', '3'], 'decimal'],
  [['1.5e-7', '2'], 'float64'],
  [['12E45'], 'string'],
  [['TRUE', 'false'], 'boolean'],
  [['Y', 'N'], 'boolean'],
  [['NO'], 'string'],
  [['1.2.10', '1.3.11'], 'string'],
  [['2024.03', '2024.04'], 'decimal'],
  [['12-34', 'abc'], 'string'],
  [['20240315', '20241399'], 'int32'],
])('%j is %s', (cells, type) => {
  const { type: found, tag, note } = infer(cells);
  expect([found, tag, note]).toEqual([type, undefined, undefined]);
});

test.each([
  [['2024-03-15', '2024-01-02'], 'date_yyyy_MM_dd'],
  [['15/03/2024', '01/02/2024'], 'date_dd_slash_MM_slash_yyyy'],
  [['12/11/2024', '3/15/2024', '1/2/2024'], 'date_M_slash_d_slash_yyyy'],
  [['15.03.24', '01.02.24'], 'date_dd_dot_MM_dot_yy'],
  [['05-JAN-92', '11-MAY-53'], 'date_dd_MonthNameALLCAPS_yy'],
  [['May 1, 2024', 'March 5, 2024', 'June 15, 2024'], 'date_MonthFullName_space_d_comma_space_yyyy'],
  [['15MAR2024'], 'date_ddMonthNameALLCAPSyyyy'],
  [['2024-03'], 'date_yyyy_MM'],
  [['2024-03-15 08:00:00'], 'date_yyyy_MM_dd_HH_mm_ss'],
  [['2024-03-15T08:00:00.250'], 'date_yyyy_MM_dd_T_HH_mm_ss_SSS'],
  [['15/03/2024 08:00'], 'date_dd_slash_MM_slash_yyyy_HH_mm'],
  [['2024-03-15T08:00:00', '2024-03-15T08:00:00.250'], 'date_isoLocal'],
  [['08:30', '00:00'], 'date_HH_mm'],
  [['2024-03-15T08:00:00.000Z'], 'date_iso'],
])('%j is %s, which writes the same text back', (cells, tag) => {
  expect(infer(cells)).toMatchObject({ type: 'string', tag });
  const type = schema('T', { x: { type: 'string', tags: tag } });
  const { map } = createMapper({ rules: [dates()] }).compile(type, type);
  expect(cells.map((x) => map({ x }).x)).toEqual(cells);
});

test('numbers that may be dates come with a note', () => {
  expect(infer(['20240315', '0'])).toMatchObject({
    type: 'int32',
    tag: 'date_yyyy_MM_dd',
    nullable: true,
    note: expect.any(String),
  });
  expect(infer(['1710489600000'], { name: 'createdAt' })).toMatchObject({
    type: 'int64',
    tag: 'date_epochMillis',
  });
  expect(infer(['1710489600000'], { name: 'account' }).tag).toBeUndefined();
});

test.each([
  [['01/02/2024', '03/04/2024'], /day and month cannot be told apart.*--date-order dmy.*--date-order mdy/],
  [['2024-03-15', '2024-03-16', '2023-02-29'], /"2023-02-29" does not fit/],
  [['1,234', '12'], /--decimal point/],
  [['12', '13', 'ca. 14'], /numbers and "ca\. 14"/],
  [['12', 'NULL'], /--null 'NULL'/],
])('%j stays text, and says why', (cells, note) => {
  expect(infer(cells)).toMatchObject({ type: 'string', note: expect.stringMatching(note) });
  expect(infer(cells).tag).toBeUndefined();
});

test('a table: the proposed type converts its own file unchanged', () => {
  const csv = [
    'zip,due,total,customer.name,lines[0].qty,paid_date_yyyy_dd_MM,__proto__,Amt. due',
    '00417,01/02/2024,2500.00,Ann,1,20240102,a,',
    '12345,03/04/2024,,Bo,2,20240304,b,',
    '',
  ].join('\n');
  const { run, write } = project({ 'daily-orders.csv': csv });
  expect(run('infer daily-orders.csv')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('"DailyOrders.due": day and month'),
  });

  const { stdout } = run('infer daily-orders.csv --name Row --date-order mdy');
  expect(JSON.parse(stdout).types).toEqual({
    Row: {
      zip: 'string',
      due: { type: 'string', tags: 'date_MM_slash_dd_slash_yyyy' },
      total: 'decimal?',
      customer: 'Row.customer',
      lines: 'Row.lines[]',
      paid_date_yyyy_dd_MM: 'int32',
      ['__proto__']: 'string',
      'Amt. due': 'string?',
    },
    'Row.customer': { name: 'string' },
    'Row.lines': { qty: 'int32' },
  });
  write('model.json', stdout);
  expect(
    run(
      'convert daily-orders.csv --model model.json --from Row --to Row --output-format ndjson',
    ).stdout.split('\n')[0],
  ).toBe(
    '{"zip":"00417","due":"01/02/2024","total":2500.00,"customer":{"name":"Ann"},"lines":[{"qty":1}],' +
      '"paid_date_yyyy_dd_MM":20240102,"__proto__":"a","Amt. due":null}',
  );
});

test('JSON: nesting, missing keys, exact numbers and mixtures', () => {
  const lines = [
    '{"id":9007199254740993,"code":"12","at":"2024-03-15T08:00:00+01:00","tags":["a",null],"odd":1,"n":1,"o":{"ok":true}}',
    '{"id":1,"code":"13","at":"2024-03-15","tags":[],"odd":"x","n":"2"}',
  ];
  const { run } = project({ 'in.ndjson': lines.join('\n'), 'list.json': '[1]' });
  expect(JSON.parse(run('infer in.ndjson').stdout).types).toEqual({
    In: {
      id: 'int64',
      code: 'string',
      at: { type: 'string', tags: 'date_iso' },
      tags: 'string?[]',
      odd: { unsupported: expect.stringContaining('text and numbers') },
      n: 'int64',
      o: 'In.o?',
    },
    'In.o': { ok: 'boolean' },
  });
  expect(run('infer in.ndjson --rows 1').stderr).toContain('Only the first 1 records');
  expect(run('infer list.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('record 1 is not an object'),
  });
});

test('a header that looks like a row of values is a warning', () => {
  const { run } = project({ 'bare.csv': 'Ann,17\nBob,18\n', 'named.csv': 'name,q1\nBob,18\n' });
  expect(run('infer bare.csv').stderr).toContain('The column name "17" looks like a value');
  expect(run('infer named.csv').stderr).toBe('');
});
