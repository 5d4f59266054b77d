// The table that the `sheets` suite converts: ten cells a row, of every type that a sheet has.
export const FIELDS = {
  id: 'int32',
  reference: 'string',
  customer: 'string',
  city: 'string',
  quantity: 'int32',
  price: { type: 'decimal', tags: 'scale_2' },
  weight: 'float64',
  paid: 'boolean',
  ordered: 'Date',
  note: 'string?',
};

const INSTANT = "strftime(ordered::TIMESTAMP, '%Y-%m-%dT%H:%M:%S.%gZ')";
const COLUMNS = `{id: 'INTEGER', reference: 'VARCHAR', customer: 'VARCHAR', city: 'VARCHAR', quantity: 'INTEGER',
  price: 'DECIMAL(18,2)', weight: 'DOUBLE', paid: 'BOOLEAN', ordered: 'TIMESTAMPTZ', note: 'VARCHAR'}`;

/** Queries for `peers/duckdb.mjs`. */
const inUtc = (query) => `SET TimeZone = 'UTC'; ${query}`;
const toCsv = (from) =>
  inUtc(`COPY (SELECT * REPLACE (${INSTANT} AS ordered) FROM ${from}) TO 'OUTPUT' (FORMAT csv)`);

export const PARQUET_TO_CSV = toCsv("read_parquet('INPUT')");
export const CSV_TO_PARQUET = inUtc(
  `COPY (FROM read_csv('INPUT', header = true, auto_detect = false, columns = ${COLUMNS})) TO 'OUTPUT' (FORMAT parquet)`,
);

/** Every reference is new, and a customer comes back about five times. */
export const makeCsv = (rows) =>
  toCsv(`(SELECT i AS id, 'R-' || upper(md5(i::VARCHAR)[:12]) AS reference,
    'Customer ' || hash(i, 1) % ${Math.ceil(rows / 5)} AS customer,
    ['Lisbon', 'Köln', 'São Paulo', 'Oslo', 'Kraków', 'New York'][1 + (hash(i, 2) % 6)::INT] AS city,
    1 + hash(i, 3) % 99 AS quantity, (hash(i, 4) % 1000000 / 100)::DECIMAL(18,2) AS price,
    (1 + 2 * (hash(i, 5) % 50000)) / 1000 AS weight, hash(i, 6) % 4 > 0 AS paid,
    make_timestamp((1600000000 + hash(i, 7) % 100000000)::BIGINT * 1000000) AS ordered,
    CASE hash(i, 8) % 20 WHEN 0 THEN NULL WHEN 1 THEN 'Ring & wait' ELSE 'Leave at door ' || i % 500 END AS note
    FROM range(${rows}) AS t(i))`);
