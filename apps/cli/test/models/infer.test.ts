import { project } from './run';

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
      at: 'string',
      tags: 'string?[]',
      odd: 'json',
      n: 'json',
      o: { type: 'In.o', optional: true },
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
