// Types put together from a dozen kinds of column: one of 150 columns, and a batch of 300 different pairs.
import {
  copyTo,
  csvLines,
  modelOf,
  money,
  randomness,
  readCsv,
  scanCsv,
  selectList,
  two,
  writeCsv,
} from './support.mjs';

const STATES = ['NEW', 'OPEN', 'ON_HOLD', 'CLOSED'];
const WORDS = 'north south east west main street road park lake hill café office depot'.split(' ');
const dayOf = (random, write) => write(...random.date(1990, 40).toISOString().slice(0, 10).split('-'));

/** `[source tags, source type, target tags, target type]`, a value, and then the type and expression of each peer. */
const KINDS = [
  {
    field: ['', 'int32', '', 'int32'],
    value: ({ below }) => below(10 ** (1 + below(6))),
    sql: ['INTEGER'],
    polars: ['Int32'],
  },
  {
    field: ['', 'int64?', '', 'int64?'],
    value: ({ below }) => (below(5) ? below(1e9) * 1000 + 7 : null),
    sql: ['BIGINT'],
    polars: ['Int64'],
  },
  {
    field: ['', 'string', '', 'string'],
    value: ({ words, below }) => words(WORDS, 1 + below(3)),
    sql: ['VARCHAR'],
    polars: ['Utf8'],
  },
  {
    field: ['', 'string', '_toUpperCase', 'string'],
    value: ({ pick }) => pick(WORDS),
    sql: ['VARCHAR', (name) => `upper(${name})`],
    polars: ['Utf8', (name) => `upper(${name})`],
  },
  {
    field: ['', 'string', '_trimSpaces', 'string'],
    value: ({ pick }) => pick(WORDS).padEnd(8),
    sql: ['VARCHAR', (name) => `trim(${name})`],
    polars: ['Utf8', (name) => `trim(${name})`],
  },
  {
    field: ['_nullable', 'string', '_notNullable_default_NONE', 'string'],
    value: ({ pick }) => pick(['DE', 'FR', 'US', null]),
    sql: ['VARCHAR', (name) => `coalesce(${name}, 'NONE')`],
    polars: ['Utf8', (name) => `coalesce(${name}, 'NONE')`],
  },
  {
    field: ['_date_yyyy_MM_dd', 'int32', '_date_yyyy_MM_dd', 'string'],
    value: (random) => dayOf(random, (...parts) => parts.join('')),
    sql: ['INTEGER', (name) => `make_date(${name} // 10000, ${name} // 100 % 100, ${name} % 100)`],
    polars: ['Utf8', (name) => `date(${name}, '%Y%m%d')`],
  },
  {
    field: ['_date_dd_slash_MM_slash_yyyy', 'string', '_date_yyyy_MM_dd', 'string'],
    value: (random) => dayOf(random, (...parts) => parts.reverse().join('/')),
    sql: ['DATE'],
    polars: ['Utf8', (name) => `date(${name}, '%d/%m/%Y')`],
  },
  {
    field: ['', 'decimal', '_scale_2', 'int64'],
    value: ({ below }) => money(below(1e6) - 1e5),
    sql: ['DECIMAL(12,2)', (name) => `(${name} * 100)::BIGINT`],
    polars: ['Float64', (name) => `round(${name} * 100)::BIGINT`],
  },
  {
    field: ['', 'float64', '', 'float64'],
    value: ({ below }) => `${below(1000)}.${two(below(100))}${1 + below(9)}`,
    sql: ['DOUBLE'],
    polars: ['Float64'],
  },
  {
    field: ['_enum_State', 'int32', '_enum_State', 'string'],
    value: ({ below }) => below(STATES.length),
    sql: ['INTEGER', (name) => `['${STATES.join("', '")}'][${name} + 1]`],
    polars: [
      'Int32',
      (name) => `CASE ${name} ${STATES.map((state, at) => `WHEN ${at} THEN '${state}'`).join(' ')} END`,
    ],
  },
  {
    field: ['', 'string', '', 'boolean'],
    value: ({ pick }) => pick(['Y', 'N']),
    sql: ['BOOLEAN'],
    polars: ['Utf8', (name) => `${name} = 'Y'`],
  },
];

/** A pair of so many columns, with its own kinds and names for each seed. */
function pairOf(width, seed) {
  const { pick } = randomness(seed);
  const columns = Array.from({ length: width }, (_, at) => ({
    id: `${pick(WORDS.slice(0, 10))}${at}`,
    ...pick(KINDS),
  }));
  const fields = columns.map(({ id, field }) => [id + field[0], field[1], id + field[2], field[3]]);
  const each = (key, value) =>
    Object.fromEntries(columns.map((column, at) => [key(column, at), value(column)]));
  const [id, target] = [(column) => column.id, (_, at) => fields[at][2]];
  function* records(count) {
    const random = randomness(-seed);
    for (let row = 0; row < count; row++)
      yield each(
        (_, at) => fields[at][0],
        ({ value }) => value(random),
      );
  }
  return {
    model: () => modelOf(fields, { enums: { State: STATES } }),
    lines: (count) => csvLines(records(count)),
    duckdb: (input = 'in.csv', output = 'out.csv') =>
      copyTo(
        output,
        each(target, ({ id, sql: [, convert = String] }) => convert(id)),
        readCsv(
          input,
          each(id, ({ sql }) => sql[0]),
          "dateformat = '%d/%m/%Y'",
        ),
      ),
    // In SQL, since building so many expressions through its JavaScript API takes longer than running them.
    polars(pl, input = 'in.csv', output = 'out.csv') {
      const source = scanCsv(
        pl,
        input,
        each(id, ({ polars }) => pl[polars[0]]),
      );
      const selected = selectList(each(target, ({ id, polars: [, convert = String] }) => convert(id)));
      return writeCsv(pl.SQLContext({ source }).execute(`SELECT ${selected} FROM source`), output);
    },
  };
}

export const wide = { ...pairOf(150, 6), title: '150 columns', rows: 150_000 };

const PAIRS = 300;
const pairs = () =>
  Array.from({ length: PAIRS }, (_, at) => ({
    ...pairOf(8 + (at % 13), 100 + at),
    input: `in-${at}.csv`,
    output: `out/${at}.csv`,
  }));

export const batch = {
  title: `A batch of ${PAIRS} pairs`,
  rows: PAIRS * 10_000,
  pairs,
  duckdb: () =>
    pairs()
      .map(({ duckdb, input, output }) => duckdb(input, output))
      .join('\n--\n'),
  async polars(pl) {
    for (const { polars, input, output } of pairs()) await polars(pl, input, output);
  },
};
