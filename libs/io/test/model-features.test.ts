import { readFileSync } from 'node:fs';
import { convert } from '../src';
import { scratch } from './support';

const { path } = scratch();
const types = {
  Event: { id: 'int32', body: 'json', at: 'Date?' },
  User: {
    zip: { type: 'string', aliases: ['postcode'], column: 'ZIP_CODE' },
    note: { type: 'string?', optional: true },
    visits: { type: 'int32', absentAs: 0, lenient: true },
  },
  Open: { name: 'string', rest: { type: 'Record<json>', extraKeys: true } },
  Sale: { id: 'int32', payment: 'Payment' },
  Payment: { kind: 'string' },
  Card: { kind: 'string', ref: 'decimal', last4: 'string' },
  Voucher: { ref: 'string', kind: 'string' },
  Bird: { wingSpanCm: 'int32', ringNo: 'string?', rate: 'decimal?' },
  Code: { state: 'int32?' },
  Word: { state: 'string?' },
};
const variants = { Payment: { by: 'kind', cases: { card: 'Card', voucher: 'Voucher' } } };
const model = path('model.json', { types, variants });

async function copy(type, content, from, to, options = {}) {
  const [input, output] = [path(`in.${from}`, content), path(`out.${to}`)];
  const { warnings } = await convert({
    model,
    config: false,
    from: type,
    to: type,
    input,
    output,
    ...options,
  });
  expect(warnings).toEqual([]);
  return readFileSync(output, 'utf8');
}
const lines = (...rows) => rows.map((row) => `${row}\n`).join('');

test.each([
  [
    'Event',
    lines(
      '{"id":1,"body":{"n":12345678901234567890.10,"z":[]},"at":"2024-03-15T08:00:00.123456789Z"}',
      '{"id":2,"body":"12","at":null}',
      '{"id":3,"body":"plain, text","at":null}',
      '{"id":4,"body":1.50,"at":null}',
    ),
    lines(
      'id,body,at',
      '1,"{""n"":12345678901234567890.10,""z"":[]}",2024-03-15T08:00:00.123456789Z',
      '2,"""12""",',
      '3,"plain, text",',
      '4,1.50,',
    ),
  ],
  [
    'Open',
    lines('{"name":"a","Name":1.0,"rest":[2]}', '{"name":"b"}'),
    lines('name,rest', 'a,"{""Name"":1.0,""rest"":[2]}"', 'b,'),
  ],
  [
    'Sale',
    lines(
      '{"id":1,"payment":{"kind":"card","ref":1.50,"last4":"0042"}}',
      '{"id":2,"payment":{"ref":"007","kind":"voucher"}}',
    ),
    lines('id,payment.kind,payment.ref,payment.last4', '1,card,1.50,0042', '2,voucher,007,'),
  ],
])('%s stays the same in JSON, and through a table', async (type, json, csv) => {
  expect(await copy(type, json, 'ndjson', 'ndjson')).toBe(json);
  expect(await copy(type, json, 'ndjson', 'csv')).toBe(csv);
  expect(await copy(type, csv, 'csv', 'ndjson')).toBe(json);
});

test('absent keys stay absent, and aliases, column names and other JSON types are read', async () => {
  const json = lines('{"postcode":"1","visits":"3"}', '{"zip":"2","note":null}');
  expect(await copy('User', json, 'ndjson', 'ndjson')).toBe(
    lines('{"zip":"1","visits":3}', '{"zip":"2","note":null}'),
  );
  expect(await copy('User', json, 'ndjson', 'csv')).toBe(lines('ZIP_CODE,note,visits', '1,,3', '2,,0'));
  expect(await copy('User', 'ZIP_CODE\n9\n', 'csv', 'ndjson')).toBe(lines('{"zip":"9"}'));
});

test("a table's other columns are an open type's extra keys", async () => {
  expect(await copy('Open', 'name,zip,n\na,00417,5\nb,,\n', 'csv', 'ndjson')).toBe(
    lines('{"name":"a","zip":"00417","n":5}', '{"name":"b"}'),
  );
});

test('a header names a field but for punctuation, and a negative exponent loses nothing', async () => {
  expect(await copy('Bird', 'Wing Span (cm),Ring No.,rate\n31,7,0E-8\n', 'csv', 'csv')).toBe(
    lines('wingSpanCm,ringNo,rate', '31,7,0.00000000'),
  );
});

describe('a look-up table in a file', () => {
  const convertBy = (table) => {
    const pairs = [{ from: 'Code', to: 'Word', fields: { state: { table } } }];
    return copy('Code', '{"state":1}\n{"state":2}\n{}\n', 'ndjson', 'ndjson', {
      to: 'Word',
      config: path('config.json', { pairs }),
    });
  };

  test.each([
    ['states.csv', '\ufeffcode;word\r\n1;"open; ""new"""\r\n\r\n2;\r\n;none'],
    [
      'states.json',
      [
        [1, 'open; "new"'],
        [2, null],
        [null, 'none'],
      ],
    ],
  ])('%s', async (name, content) => {
    path(name, content);
    expect(await convertBy(name)).toBe(
      lines('{"state":"open; \\"new\\""}', '{"state":null}', '{"state":"none"}'),
    );
  });

  test('with a third column is refused', async () => {
    await expect(convertBy(path('wide.csv', 'a,b\n1,x\n2,y,z\n'))).rejects.toThrow(
      /wide.csv, line 3: .*two cells/,
    );
  });
});
