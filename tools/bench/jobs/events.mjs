// Events as Python writes them: spaces, \u escapes, nested records, and keys that are omitted or undeclared.
import { copyTo, epochMillis, randomness, sinkCsv, sqlTypes } from './support.mjs';

const NAMES = ['Anna Smith', 'José García', 'Zoë Müller', '田中 太郎', 'Tom Johnson', 'Priya Patel'];
const CITIES = ['Paris', 'São Paulo', 'Zürich', 'New York', 'Austin'];
const WORDS = 'opened the app, searched for "shoes" and left a review 👍 très bien'.split(' ');

const MODEL = {
  types: {
    Address: { city: 'string', zip: 'string' },
    User: { id: 'int64', name: 'string', address: 'Address?' },
    Source: {
      id: 'int64',
      at_date_iso: 'string',
      kind: 'string',
      user: 'User',
      score: 'float64?',
      paid: 'boolean',
      comment: 'string?',
    },
    Target: {
      id: 'int64',
      at_date_epochMillis: 'int64',
      kind: 'string',
      userId: 'int64',
      userName: 'string',
      userAddressCity: 'string?',
      userAddressZip: 'string?',
      score: 'float64?',
      paid: 'boolean',
      comment: 'string?',
    },
  },
};

function* events(count) {
  const { below, pick, words, date } = randomness(5);
  const sometimes = (value) => (below(4) ? value : undefined);
  for (let id = 1; id <= count; id++) {
    yield {
      id,
      at: `${date(2022, 2).toISOString().slice(0, 19)}Z`,
      kind: pick(['view', 'click', 'purchase']),
      user: {
        id: below(1e9),
        name: pick(NAMES),
        address: sometimes({ city: pick(CITIES), zip: String(10_000 + below(89_999)) }),
      },
      score: sometimes((below(1000) * 10 + 1 + below(9)) / 1000),
      paid: below(2) === 1,
      trace: sometimes({ host: `web-${below(40)}`, spans: [below(900), below(900)] }),
      comment: below(2) ? words(WORDS, 1 + below(10)) : sometimes(null),
      version: 3,
    };
  }
}

const escaped = (json) =>
  json.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
const onOneLine = (event) => JSON.stringify(event, null, 1).replace(/,\n */g, ', ').replace(/\n */g, '');

const inOrder = (expressions) =>
  Object.fromEntries(Object.keys(MODEL.types.Target).map((name, at) => [name, expressions[at]]));

function query(input, format) {
  const user = 'STRUCT(id BIGINT, name VARCHAR, address STRUCT(city VARCHAR, zip VARCHAR))';
  const types = {
    id: 'BIGINT',
    at: 'TIMESTAMP',
    kind: 'VARCHAR',
    user,
    score: 'DOUBLE',
    paid: 'BOOLEAN',
    comment: 'VARCHAR',
  };
  const columns = inOrder([
    'id',
    'epoch_ms("at")',
    'kind',
    'e.user.id',
    'e.user.name',
    'e.user.address.city',
    'e.user.address.zip',
    'score',
    'paid',
    'comment',
  ]);
  return copyTo(
    'out.csv',
    columns,
    `read_json('${input}', format = '${format}', columns = ${sqlTypes(types)}) AS e`,
  );
}

function inPolars(pl, frame) {
  const { col } = pl;
  const user = (name) => col('user').struct.field(name);
  const address = (name) => user('address').struct.field(name);
  const at = epochMillis(pl, col('at').str.strptime(pl.Datetime('ms'), '%Y-%m-%dT%H:%M:%SZ'));
  const columns = inOrder([
    col('id'),
    at,
    col('kind'),
    user('id'),
    user('name'),
    address('city'),
    address('zip'),
    col('score'),
    col('paid'),
    col('comment'),
  ]);
  return sinkCsv(frame, columns, 'out.csv');
}

export const eventsNdjson = {
  title: 'Events, NDJSON from Python',
  rows: 700_000,
  input: 'in.ndjson',
  model: () => MODEL,
  *lines(count) {
    for (const event of events(count)) yield `${escaped(onOneLine(event))}\n`;
  },
  duckdb: () => query('in.ndjson', 'newline_delimited'),
  polars: (pl) => inPolars(pl, pl.scanJson('in.ndjson', { inferSchemaLength: 100 })),
};

export const eventsArray = {
  ...eventsNdjson,
  title: 'Events, an indented JSON array',
  rows: 500_000,
  input: 'in.json',
  *lines(count) {
    let before = '[';
    for (const event of events(count)) {
      yield before + escaped(JSON.stringify([event], null, 2)).slice(1, -2);
      before = ',';
    }
    yield '\n]\n';
  },
  duckdb: () => query('in.json', 'array'),
  polars: (pl) => inPolars(pl, pl.readJSON('in.json', { format: 'json', inferSchemaLength: 100 }).lazy()),
};
