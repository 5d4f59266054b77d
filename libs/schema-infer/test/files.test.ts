import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { convert } from '@fieldcast/io';
import { folder, infer } from './support';

const about = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

test('a ragged row is left out, with a warning', async () => {
  const { fields, warnings } = await infer('ragged.csv', 'n,town\n1,Ayr\n2,Bath,Avon\n3,Deal\n4,Ely\n');
  expect(fields).toEqual({ n: 'int32', town: 'string' });
  expect(warnings).toEqual(about(/A bad record was left out: .*line 3/));
});

test('so is a line that is broken, or no object', async () => {
  const { fields, warnings } = await infer('broken.ndjson', '{"n":1}\n{"n":2}\n{"n":}\n5\n');
  expect(fields).toEqual({ n: 'int32' });
  expect(warnings).toEqual(about(/2 bad records were left out/));
});

test("a data frame's unnamed index is kept", async () => {
  const { warnings, copy } = await infer('frame.csv', ',size\n5,S\n6,M\n');
  expect(warnings).toEqual(about(/Column 1 has no name/));
  expect(await copy()).toMatch(/,size\n5,S\n6,M\n$/);
});

test('what the reader finds unclear stays text', async () => {
  const csv = 'amount;town\n1.234;Ayr\n';
  expect(await infer('unclear.csv', csv)).toMatchObject({
    fields: { amount: 'string' },
    warnings: about(/unclear/),
  });
  expect((await infer('unclear.csv', csv, { decimal: 'point' })).fields.amount).toBe('decimal');
});

test('a column that stays text does not settle the decimal mark', async () => {
  const { fields, copy } = await infer('unproven.csv', 'amount;fee\n1.234;7.50\n2.345;NA\n');
  expect(fields.amount).toBe('string');
  expect(await copy()).toMatch(/\n1\.234.7\.50\n2\.345.NA\n$/);
});

test('headers nest only where they make one value', async () => {
  const { fields } = await infer('nested.csv', 'a,a.b,c[0],c[2],d[0].x,d[1].y,e[0],e[1]\n1,2,3,4,5,6,7,\n');
  expect(Object.keys(fields)).toEqual(['a', 'a.b', 'c[0]', 'c[2]', 'd[0].x', 'd[1].y', 'e']);
  expect(fields.e).toBe('int32?[]');
});

test('a lone scale_2 is a tag beside names that surely have tags', async () => {
  const { fields, warnings } = await infer('tagged.csv', 'net_scale_2,paid_date_yyyy_MM_dd\n1999,20240315\n');
  expect(fields).toEqual({ net_scale_2: 'int32', paid_date_yyyy_MM_dd: 'int32' });
  expect(warnings).toEqual(about(/net_scale_2.*read as the tags scale_2/));
});

test('JSON keeps absent keys, nulls, free-form values and every digit apart', async () => {
  const lines = [
    '{"gone":1,"both":null,"any":1.10,"meta":{},"huge":1e400,"on":""}',
    '{"both":2,"any":"x","meta":{},"huge":1,"on":"2024-03-15"}',
    '{"any":[12345678901234567890.5],"meta":{},"huge":2,"on":"2024-03-16"}',
  ];
  const { fields, copy } = await infer('mixed.ndjson', lines.join('\n'));
  expect(fields).toEqual({
    gone: { type: 'int32', optional: true },
    both: { type: 'int32?', optional: true },
    any: 'json',
    meta: 'json',
    huge: 'json',
    on: { type: 'string?', tags: 'date_yyyy_MM_dd_nullAs_empty' },
  });
  expect(await copy()).toBe(`${lines.join('\n')}\n`);
});

test('keys that are data make a Record', async () => {
  const lines = Array.from({ length: 60 }, (_, at) =>
    JSON.stringify({ stock: { [`sku${at}`]: { count: at } } }),
  );
  const { model, copy } = await infer('stock.ndjson', lines.join('\n'));
  expect(model.types).toEqual({ Row: { stock: 'Record<Row.stock>' }, 'Row.stock': { count: 'int32' } });
  expect(await copy()).toBe(`${lines.join('\n')}\n`);
});

describe('files with types', () => {
  const declared = {
    code: 'string',
    count: 'int64',
    ratio: 'float64',
    day_date_yyyy_MM_dd: 'string',
    ok: 'boolean',
    pain_scale_10: { type: 'int32', plain: true },
  };

  async function written(name) {
    const [input, model] = [join(folder, 'typed.ndjson'), join(folder, 'typed.json')];
    writeFileSync(
      input,
      '{"code":"12","count":5,"ratio":0.30000000000000004,"day_date_yyyy_MM_dd":"2024-03-15","ok":true,"pain_scale_10":7}',
    );
    writeFileSync(model, JSON.stringify({ types: { Row: declared } }));
    await convert({ input, output: join(folder, name), model, config: false, from: 'Row', to: 'Row' });
    return infer(name);
  }

  test('a Parquet file gives its own schema', async () => {
    const { model, fields, copy } = await written('typed.parquet');
    expect(fields).toMatchObject({ code: 'string', count: 'int64', ratio: 'float64' });
    expect(model.plain).toEqual(['Row']);
    expect(await copy('parquet.csv')).toMatch(/\n12,5,0.30000000000000004,2024-03-15,true,7\n/);
  });

  test("a workbook's cells keep their types", async () => {
    const { fields, copy } = await written('typed.xlsx');
    expect(fields).toEqual({ ...declared, count: 'int32', pain_scale_10: 'int32' });
    expect(await copy('xlsx.csv')).toMatch(/\n12,5,0.30000000000000004,2024-03-15,true,7\n/);
  });
});
