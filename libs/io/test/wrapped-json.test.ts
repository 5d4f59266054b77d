import fc from 'fast-check';
import { sampleRows } from '../src/records';
import { failure, inPieces, PROPERTY, records, run } from './support';

const TYPE = { id: 'int32?', name: 'string?' };
const ROWS = [
  { id: 1, name: 'a]},{' },
  { id: 2, name: null },
];
const FEATURES = {
  type: 'FeatureCollection',
  name: 'parks',
  features: ROWS.map((properties) => ({ type: 'Feature', properties, geometry: null })),
};

test.each([
  ['data', { data: ROWS }],
  ['data', { links: [{ rel: 'next' }], data: ROWS, meta: { pages: [1, { of: ']' }] } }],
  ['result.items', { id: 7, result: { total: 2, items: ROWS, errors: [] }, ok: true }],
  ['hits.hits._source', { hits: { hits: ROWS.map((_source) => ({ _score: 1, _source })) } }],
  ['features.properties', FEATURES],
])('records under %s are found', async (key, document) => {
  for (const [indent, pieceBytes] of [
    [0, 1000],
    [2, 5],
  ]) {
    const text = JSON.stringify(document, null, indent);
    expect(await records(TYPE, text, { pieceBytes })).toEqual(ROWS);
    expect((await run(TYPE, text, { pieceBytes })).warnings).toEqual([
      expect.stringContaining(`"${key}". --records-key`),
    ]);
    expect(await run(TYPE, text, { pieceBytes, recordsKey: key })).toMatchObject({
      written: 2,
      warnings: [],
    });
  }
});

test('an object whose array is a field, or whose own keys fit better, is a record', async () => {
  const order = { id: 1, name: 'a', lines: [{ id: 5 }] };
  expect(await records(TYPE, JSON.stringify(order))).toEqual([{ id: 1, name: 'a' }]);
  expect(await records({ lines: 'json' }, JSON.stringify(order))).toEqual([{ lines: order.lines }]);
  expect(await records(TYPE, `${JSON.stringify({ id: 9, lines: ROWS })}\n`.repeat(2))).toHaveLength(2);
});

test('a key may also lead to the record in each line or item', async () => {
  const wrapped = ROWS.map((row) => ({ at: 1, event: { row } }));
  for (const text of [JSON.stringify(wrapped), wrapped.map((line) => JSON.stringify(line)).join('\n')])
    expect(await records(TYPE, text, { recordsKey: 'event.row' })).toEqual(ROWS);
});

test('an empty array is no records', async () => {
  expect(await run(TYPE, '{"data":[],"next":null}')).toMatchObject({ read: 0, text: '' });
});

test.each([
  ['arrays that fit alike', JSON.stringify({ old: ROWS, new: ROWS }), /"old" or "new".*--records-key/],
  ['an array that does not fit', '{"data":[{"other":1}]}', /"data".*--records-key/],
  ['one that fits no better than an empty one', '{"errors":[],"people":[{"other":1}]}', /"people"/],
  ['null in place of the array', '{"data":null,"error":"busy"}', /"data".*--records-key/],
  ['pages in an array', JSON.stringify([{ data: ROWS }]), /"data".*--records-key/],
  ['one record in an envelope', '{"data":{"id":1}}', /"data".*--records-key/],
  ['two wrappers', `${JSON.stringify({ data: ROWS })}\n`.repeat(2), /only one/],
  ['a wrapper that is cut short', '{"data":[{"id":1}],"meta":{', /cut short/],
  ['an array that is cut short', '{"data":[{"id":1},', /cut short/],
  ['a damaged tail', '{"data":[{"id":1}] "meta":1}', /not valid JSON/],
  ['a comma before the end', '[{"id":1},\n]', /line 2: .*expected a record/],
  ['records after the end', '[{"id":1}]\n{"id":2},{"id":3}]', /expected the end of the file/],
])('%s: refused', async (_, content, message) => {
  for (const pieceBytes of [2, 1000])
    expect((await failure(TYPE, content, { pieceBytes })).message).toMatch(message);
});

test('a key that is not there is refused, with those that are', async () => {
  const { message } = await failure(TYPE, JSON.stringify({ data: ROWS }), { recordsKey: 'rows' });
  expect(message).toMatch(/no records under "rows".*--records-key.*"data"/);
});

test('records are converted before the document has ended', async () => {
  let written = 0;
  async function* input() {
    yield '{"data":[';
    for (let pieces = 0; written === 0 && pieces < 100; pieces++) yield '{"id":1,"name":"abc"},'.repeat(5000);
    yield `{"id":${written > 0 ? 1 : '"too late"'}}]}`;
  }
  const summary = await run(TYPE, '', { input: input(), onProgress: ({ read }) => (written = read) });
  expect(summary.written).toBeGreaterThan(5000);
});

test('wherever chunks are cut, the records and their lines are the same', () =>
  fc.assert(
    fc.asyncProperty(fc.integer({ min: 4, max: 70 }), fc.nat(2), async (chunkBytes, indent) => {
      const data = [...ROWS, { id: 'x', more: [{ a: 1 }, { a: 2 }] }, ...ROWS];
      const text = JSON.stringify({ data, tail: [{}, {}] }, null, indent);
      const convert = async (options) => {
        const { text: output, rejects } = await run(TYPE, text, { keep: true, ...options });
        return { output, rejects };
      };
      expect(await convert({ chunkBytes, bytePath: false })).toEqual(await convert({}));
    }),
    { ...PROPERTY, numRuns: 40 },
  ));

test('without a type, a usual key holds the records, unless the object has an id of its own', async () => {
  const count = async (document) =>
    (await sampleRows(inPieces(JSON.stringify(document), 99), {}, 9)).values.length;
  expect(
    await Promise.all([{ page: 1, results: ROWS }, FEATURES, { id: 1, items: ROWS }].map(count)),
  ).toEqual([2, 2, 1]);
});
