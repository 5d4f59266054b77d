import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Readable } from 'node:stream';
import { compare, learn } from '../src';
import { convertWith, csv, fresh, learnFrom, pick, random, times, write } from './support';

jest.setTimeout(60_000);

const word = () => times(3 + random(5), () => pick([...'abcdefgh'])).join('');
const types = {
  Old: { id: 'int32', name: 'string', born_date_yyyy_MM_dd: 'int32', code: 'string', stat: 'string' },
  New: {
    id: 'int64',
    name: 'string',
    born_date_yyyy_MM_dd_nullable: 'string',
    kind: 'string',
    state: 'string',
  },
};
const inputs = times(40, (id) => ({
  id,
  name: word(),
  born: id % 9 === 1 ? 99_999_999 : 19_800_113 + random(15),
  code: word(),
  stat: pick('AB'),
}));
const results = inputs.map(({ id, name, born, code, stat }) => ({
  id,
  name: name.toUpperCase(),
  born: born === 99_999_999 ? null : `1980-01-${born % 100}`,
  kind: code,
  state: stat === 'A' ? 'on' : 'off',
}));

function project(fields) {
  const table = basename(write('states.json', { A: 'on', B: 'off' }));
  const pairs = [{ from: 'Old', to: 'New', fields: { state: { from: 'stat', table }, ...fields } }];
  return {
    from: 'Old',
    to: 'New',
    table,
    config: write('config.json', { model: basename(write('model.json', { types })), pairs }),
  };
}

test('with a model it adds only what is missing, and keeps the rest of the config', async () => {
  const { table, ...options } = project({});
  const { config, report } = await learnFrom(inputs, results, options);
  expect(config.pairs).toEqual([
    {
      from: 'Old',
      to: 'New',
      sourceFields: { born_date_yyyy_MM_dd: { tags: expect.stringContaining('nullAs_99999999') } },
      fields: { state: { from: 'stat', table: `../${table}` }, name: { tags: 'toUpperCase' }, kind: 'code' },
    },
  ]);
  expect((await convertWith(report, inputs)).split('\n').slice(1)).toEqual(csv(results).split('\n').slice(1));
});

test('compare gives the fix beside each cause', async () => {
  const { config, from, to } = project({ kind: 'code' });
  const files = { input: write('in.csv', inputs), legacy: write('out.csv', results) };
  const [{ groups }] = (await compare({ config, from, to, ...files, key: ['id'] })).comparisons;
  expect(groups.map(({ field, cause, fix }) => [field, cause, fix.overrides])).toEqual([
    ['name', 'letter-case', { fields: { name: { tags: 'toUpperCase' } } }],
    [
      'born_date_yyyy_MM_dd_nullable',
      'unconvertible-record',
      { sourceFields: { born_date_yyyy_MM_dd: { tags: expect.stringContaining('nullAs_99999999') } } },
    ],
  ]);
});

test('a config that forbids unused source fields still compiles', async () => {
  const config = write('config.json', { mapper: { unusedSource: 'error' } });
  const { report } = await learnFrom(
    inputs,
    inputs.map(({ id }) => ({ id })),
    { config },
  );
  expect(await convertWith(report, inputs.slice(0, 1))).toBe('id\n0\n');
});

test('nested records and the items of lists are learnt too', async () => {
  const model = write('model.json', {
    types: {
      Cart: { id: 'int32', town: 'string', rows: 'Row[]' },
      Row: { sku: 'string', cents: 'int32' },
      Bill: { id: 'int32', to: 'Place', lines: 'Line[]', count: 'int32' },
      Place: { city: 'string' },
      Line: { sku: 'string', price: 'string' },
    },
  });
  const cart = (id) => ({
    id,
    town: word(),
    rows: times(random(4), () => ({ sku: word(), cents: random(9999) })),
  });
  const bill = ({ id, town, rows }) => ({
    id,
    to: { city: town },
    lines: rows.map(({ sku, cents }) => ({ sku, price: (cents / 100).toFixed(2) })),
    count: rows.length,
  });
  const carts = times(30, cart);
  const { report, fields } = await learnFrom(carts, carts.map(bill), {
    format: 'ndjson',
    model,
    from: 'Cart',
    to: 'Bill',
  });
  expect([report.passed, fields['lines[].price'].kind]).toEqual([true, 'tags']);
  const others = times(5, cart);
  expect(
    (await convertWith(report, others, 'ndjson'))
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(others.map(bill));
});

test('what recurs under a tail carries over to a type with no captured data', async () => {
  const names = ['Fee', 'Tax', 'Tip'];
  const fieldsOf = (name) => ({
    [`Old${name}`]: { id: 'int32', [`${name}_cents`]: 'int32', note: 'string?' },
    [name]: { id: 'int32', [name]: 'decimal', [`note_def_${name.toUpperCase()}`]: 'string' },
  });
  const model = write('model.json', { types: Object.assign({}, ...names.map(fieldsOf)) });
  const jobs = names.slice(0, 2).map((name) => {
    const records = times(20, (id) => ({
      id,
      [`${name}_cents`]: random(9999),
      note: id % 3 ? word() : null,
    }));
    const legacy = records.map(({ id, note, [`${name}_cents`]: cents }) => ({
      id,
      [name]: (cents / 100).toFixed(2),
      [`note_def_${name.toUpperCase()}`]: note ?? name.toUpperCase(),
    }));
    return {
      from: `Old${name}`,
      to: name,
      input: write('in.csv', records),
      legacy: write('out.csv', legacy),
    };
  });
  const lost = { ...jobs[0], from: 'Nowhere' };
  const report = await learn({
    manifest: write('jobs.json', { model, config: false, jobs: [...jobs, lost] }),
    output: fresh('learnt'),
  });
  expect(report.vocabulary).toEqual({ cents: 'scale_2', 'def_*': 'default_*' });
  expect(report.pairs.map(({ status }) => status)).toEqual(['explained', 'explained', 'error']);
  expect(JSON.parse(readFileSync(report.config, 'utf8')).pairs).toEqual([]);
  const tip = await convertWith(report, [{ id: 1, Tip_cents: 250, note: null }], 'csv', {
    from: 'OldTip',
    to: 'Tip',
  });
  expect(tip).toBe('id,Tip,note_def_TIP\n1,2.50,TIP\n');
});

describe('the output folder', () => {
  const records = times(6, (id) => ({ id }));

  test("never loses the user's config, nor changes to a learnt one", async () => {
    const output = fresh('own');
    const path = join(output, 'fieldcast.config.json');
    mkdirSync(output);
    await learnFrom(records, records, { output });
    await learnFrom(records, records, { output });
    writeFileSync(path, '{}');
    await expect(learnFrom(records, records, { output })).rejects.toMatchObject({
      name: 'UsageError',
      option: 'output',
    });
    expect(readFileSync(path, 'utf8')).toBe('{}');
  });

  test("reports keep users' text as text, and a stream can be learnt from", async () => {
    const reports = ['html', 'xml', 'json'].map((extension) => fresh(`report.${extension}`));
    const input = Readable.from([Buffer.from(csv(records))]);
    const { report } = await learnFrom(
      records,
      records.map(({ id }) => ({ id, '<b>': '<i>' })),
      { reports, input },
    );
    const [html, xml, json] = reports.map((path) => readFileSync(path, 'utf8'));
    for (const text of [html, xml])
      expect([text.includes('&lt;i&gt;'), text.includes('<i>')]).toEqual([true, false]);
    expect(JSON.parse(json).pairs[0].fields).toEqual(report.pairs[0].fields);
  });

  test('a key that names no field is refused', async () => {
    await expect(learnFrom(records, records, { key: ['idd'] })).rejects.toThrow(
      /"idd" names no field of Target/,
    );
  });
});
