import { loadModel } from '@fieldcast/core';
import fc from 'fast-check';
import { compileForFiles } from '../../src/convert/pair';
import { csvIn, csvOut, mapper, NDJSON, onBothPaths } from './support';

const model = loadModel({
  types: {
    Place: { city: 'string', since_date_yyyy_MM_dd: 'int32?', spare: 'string?' },
    Person: { name: 'string', home: 'Place?' },
    Line: { sku: 'string', qty: 'string', codes: 'int32?[]?' },
    Order: { kind: 'string', buyer: 'Person', payer: 'Person?', lines: 'Line[]?', grid: 'string[][]?' },

    PlaceDto: { city: 'string', since_date_MonthName: 'string?' },
    PersonDto: { name: 'string', home: 'PlaceDto?' },
    Item: { sku: 'string', qty: 'int32', codes_default_empty: 'string?[]' },
    Nested: { payer: 'PersonDto?', buyer: 'PersonDto' },
    Flat: { buyerName: 'string', payerHomeCity_default_NONE: 'string', label: 'string' },
    Gathered: { ship: 'PlaceDto?', kind: 'string' },
    Listed: { lines: 'Item[]?', grid: 'string[][]?', again: 'Item[]?' },
    Either: {},
  },
});
const PAIRS = {
  Nested: undefined,
  Flat: { fields: { label: 'kind' } },
  Gathered: { fields: { 'ship.city': 'payer.name', 'ship.since': 'buyer.home.since' } },
  Listed: { fields: { again: 'lines' } },
  Either: {
    variants: {
      by: 'kind',
      cases: {
        a: { from: 'Order', to: 'Gathered', fields: { ship: 'buyer.home' } },
        b: { from: 'Order', to: 'Nested' },
      },
    },
  },
};
const pairTo = (name) => compileForFiles(mapper, model.type('Order'), model.type(name), PAIRS[name]);

const rarely = (usual, ...odd) => fc.oneof({ arbitrary: usual, weight: 40 }, fc.constantFrom(...odd));
const maybe = (value) => fc.oneof({ arbitrary: value, weight: 3 }, fc.constantFrom(null, undefined));
const text = rarely(fc.constantFrom('Ann', 'a,"b"', '', 'NA', '東\\京'), null, 5, []);
const shuffled = (shape) =>
  rarely(
    fc
      .tuple(fc.record(shape), fc.boolean())
      .map(([record, reverse]) => (reverse ? Object.fromEntries(Object.entries(record).reverse()) : record)),
    {},
    7,
    { extra: 1 },
  );
const place = shuffled({
  city: text,
  since_date_yyyy_MM_dd: maybe(rarely(fc.constantFrom(20240315, 0), 20230229)),
  spare: maybe(text),
});
const person = shuffled({ name: text, home: maybe(place) });
const list = (item) => rarely(fc.array(item, { maxLength: 3 }), {}, [null], 'x');
const line = shuffled({
  sku: text,
  qty: rarely(fc.constantFrom('1', '007'), 'x'),
  codes: maybe(list(fc.constantFrom(1, -20, null))),
});
const order = shuffled({
  kind: rarely(fc.constantFrom('a', 'b'), 'c'),
  buyer: person,
  payer: maybe(person),
  lines: maybe(list(line)),
  grid: maybe(list(list(text))),
});

const PERSON_COLUMNS = ['name', 'home.city', 'home.since_date_yyyy_MM_dd', 'home.spare'];
const COLUMNS = [
  'kind',
  ...['buyer', 'payer'].flatMap((who) => PERSON_COLUMNS.map((column) => `${who}.${column}`)),
];

function csvRow(record, columns, nullMarker) {
  const cell = (path) => path.split('.').reduce((value, key) => value?.[key], record);
  const spell = (value) =>
    value == null
      ? (nullMarker ?? '')
      : /^$|[,"]/.test(value)
        ? `"${String(value).replaceAll('"', '""')}"`
        : value;
  return `${columns.map((path) => spell(cell(path))).join(',')}\n`;
}

test.each(Object.keys(PAIRS))('nested records into %s give the bytes of the general path', (target) => {
  const pair = pairTo(target);
  const totals = { good: 0, left: 0 };
  const marker = fc.constantFrom(undefined, 'NA');
  const table = fc.record({
    nullMarker: marker,
    columns: fc.shuffledSubarray(COLUMNS, { minLength: COLUMNS.length - 1 }),
  });
  const json = fc.constantFrom({ format: 'ndjson' }, { format: 'json' });
  const output = fc.oneof(
    json,
    marker.map((nullMarker) => csvOut({ nullMarker })),
  );

  const property = fc.property(
    fc.array(order, { minLength: 10 }),
    fc.option(table, { freq: 2 }),
    output,
    (records, csv, layout) => {
      const lines = records.map((record) =>
        csv ? csvRow(record, csv.columns, csv.nullMarker) : `${JSON.stringify(record)}\n`,
      );
      const input = csv
        ? csvIn(csv.columns, { nullMarkers: csv.nullMarker ? [csv.nullMarker] : [] })
        : { format: 'ndjson' };
      const { good, left, text } = onBothPaths(pair, input, layout, lines.join(''));
      // A row of empty cells is always left.
      const blank = text.match(/^"",*$/gm)?.length ?? 0;
      totals.good += good - blank;
      totals.left += left - blank;
    },
  );
  fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 40) });
  expect(totals.left / totals.good).toBeLessThan(0.05);
});

test.each([
  ['Node', '{"next":{"next":null,"kids":[]},"kids":[{"next":null,"kids":[]}]}\n'],
  ['Bag', '{"counts":{"a":1,"é":null}}\n'],
])('%s stays on the byte path, in JSON and in a cell', (name, row) => {
  const types = loadModel({
    types: { Node: { next: 'Node?', kids: 'Node[]' }, Bag: { counts: 'Record<int32?>' } },
  });
  const pair = compileForFiles(mapper, types.type(name), types.type(name), undefined);
  expect(onBothPaths(pair, NDJSON, NDJSON, row)).toMatchObject({ text: row, left: 0 });
  const { text: cells } = onBothPaths(pair, NDJSON, csvOut(), row);
  const columns = csvIn(pair.from.fields.map((field) => field.name));
  expect(onBothPaths(pair, columns, NDJSON, cells)).toMatchObject({ text: row, left: 0 });
});

test.each(['{"a":1,"a":2}', '{"a":1,"\\u0061":2}', '{"b":1,"7":2}'])(
  'the dictionary %s is left',
  (counts) => {
    const bag = loadModel({ types: { Bag: { counts: 'Record<int32>' } } }).type('Bag');
    const { good, left } = onBothPaths(
      compileForFiles(mapper, bag, bag, undefined),
      NDJSON,
      NDJSON,
      `{"counts":${counts}}\n`,
    );
    expect(left).toBe(good);
  },
);
