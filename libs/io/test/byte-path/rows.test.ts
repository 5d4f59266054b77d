import { csvIn, csvOut, moduleAlone, NDJSON, onBothPaths, pairOf } from './support';

const source = {
  id: 'int64',
  name: 'string',
  paid_date_yyyy_MM_dd_nullable: 'int32',
  price: 'decimal',
  kg: 'float64',
};
const target = {
  id: 'int64',
  name: 'string',
  paid_date_MonthNameALLCAPS_default_JAN: 'string',
  price: 'decimal',
  kg: 'float64',
};
const orders = pairOf(source, target);
const columns = csvIn(Object.keys(source));

test('usual CSV rows need no general path', () => {
  const rows =
    '9007199254740993,"Acme, ""Inc""",20240315,2500.00,1.50\r\n007,"two\nlines",,-0.5,1e21\n1,東京,0,00.10,0\n';
  expect(moduleAlone(orders, columns, csvOut(), rows)).toMatchObject({
    text: '9007199254740993,"Acme, ""Inc""",MAR,2500.00,1.5\n7,"two\nlines",JAN,-0.5,1e+21\n1,東京,JAN,0.10,0\n',
    records: 3,
    lines: 4,
  });
});

test('JSON keys may come in any order, with spaces, or be missing', () => {
  const rows = '{"kg": 2, "price": "1.10", "name": "a\\"\\u00e9\\n", "id": -5}\n';
  expect(moduleAlone(orders, NDJSON, NDJSON, rows).text).toBe(
    '{"id":-5,"name":"a\\"é\\n","paid_date_MonthNameALLCAPS_default_JAN":"JAN","price":1.10,"kg":2}\n',
  );
});

test.each([
  ['a date that does not exist', '2,b,20230229,1,1\n'],
  ['an int64 that overflows', '9223372036854775808,b,,1,1\n'],
  ['a float that loses digits', '2,b,,1,9007199254740993\n'],
  ['too few cells', '2,b,,1\n'],
  ['too many cells', '2,b,,1,1,1\n'],
  ['a quote that is still open', '2,"b,,1,1\n'],
  ['a possible formula', '2,=SUM(A1),,1,1\n'],
])('it stops before a row with %s', (_, row) => {
  expect(moduleAlone(orders, columns, csvOut(), `1,a,,1,1\n${row}`)).toMatchObject({
    text: '1,a,JAN,1,1\n',
    read: 9,
    records: 1,
  });
});

test('overrides, functions and filters stay on the byte path', () => {
  const pair = pairOf(
    { a: 'int32', b: 'string' },
    { renamed: 'string', twice: 'int32', kind: 'string' },
    {
      fields: { renamed: 'b', twice: { compute: ({ a }) => a * 2 }, kind: { constant: 'x,y' } },
      filter: ({ a }) => a !== 2,
    },
  );
  expect(moduleAlone(pair, csvIn(['a', 'b']), csvOut(), '1,p\n2,q\n3,r\n2000000000,s\n')).toMatchObject({
    text: 'p,2,"x,y"\nr,6,"x,y"\n',
    records: 3,
    filtered: 1,
  });
});

test('a function sees a blank enum cell as null, as it does on the general path', () => {
  const pair = pairOf(
    { n: 'int32', size: 'Size?' },
    { seen: 'string' },
    { fields: { seen: { compute: ({ size }) => `<${size}>` } } },
  );
  const rows = '1, \n2,"\u00a0"\n3,SMALL\n';
  expect(moduleAlone(pair, csvIn(['n', 'size']), csvOut(), rows).text).toBe('<null>\n<null>\n<SMALL>\n');
  expect(onBothPaths(pair, csvIn(['n', 'size']), csvOut(), rows).text).toBe('<null>\n<null>\n<SMALL>\n');
});

test('field names and defaults stay data', () => {
  const names = ['"; throw 1; //', 'a\nb */', '__proto__', 'rows', 'p', '\u007f'.repeat(16), '東京'];
  const fields = Object.fromEntries(names.map((name) => [name, 'int32']));
  const row = `${JSON.stringify(Object.fromEntries(names.map((name, at) => [name, at])))}\n`;
  expect(moduleAlone(pairOf(fields, fields), NDJSON, NDJSON, row).text).toBe(row);
});

test('a formula fills a json field through its tags, or else with what it means', () => {
  const formulas = {
    day: "parseDate(s, 'dd.MM.yyyy')",
    at: "parseDate(s, 'dd.MM.yyyy')",
    sum: 'n * 1.50',
    word: 'left(s, 2)',
    isBig: 'n > 1',
  };
  const pair = pairOf(
    { s: 'string', n: 'int32?' },
    { day: { type: 'json', tags: 'date_arrayDate' }, at: 'json', sum: 'json', word: 'json', isBig: 'json' },
    { fields: Object.fromEntries(Object.entries(formulas).map(([name, formula]) => [name, { formula }])) },
  );
  expect(onBothPaths(pair, csvIn(['s', 'n']), NDJSON, '15.03.2024,3\n01.12.1999,\n').text).toBe(
    '{"day":[2024,3,15],"at":"2024-03-15T00:00:00.000Z","sum":4.50,"word":"15","isBig":true}\n' +
      '{"day":[1999,12,1],"at":"1999-12-01T00:00:00.000Z","sum":null,"word":"01","isBig":null}\n',
  );
});
