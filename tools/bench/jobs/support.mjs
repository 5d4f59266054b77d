// What the file jobs are made with.

/** Seeded choices. */
export function randomness(seed) {
  let state = seed;
  function next() {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }
  const below = (limit) => Math.floor(next() * limit);
  const pick = (list) => list[below(list.length)];
  return {
    below,
    pick,
    /** With all 53 bits. */
    fraction: () => (below(2 ** 26) * 2 ** 27 + below(2 ** 27)) / 2 ** 53,
    words: (list, count) => Array.from({ length: count }, () => pick(list)).join(' '),
    date: (firstYear, years) => new Date(Date.UTC(firstYear, 0) + below(years * 365 * 86_400) * 1000),
  };
}

export const two = (number) => String(number).padStart(2, '0');
export const money = (cents) =>
  `${cents < 0 ? '-' : ''}${Math.floor(Math.abs(cents) / 100)}.${two(Math.abs(cents) % 100)}`;

export function csvLine(values, delimiter = ',') {
  const needsQuotes = (text) => text.includes(delimiter) || /["\n]/.test(text);
  const cell = (text) => (needsQuotes(text) ? `"${text.replaceAll('"', '""')}"` : text);
  return values.map((value) => cell(String(value ?? ''))).join(delimiter);
}

/** The lines of a CSV file, whose header is the keys of its first record. */
export function* csvLines(records, { delimiter = ',', ending = '\n' } = {}) {
  let isFirst = true;
  for (const record of records) {
    if (isFirst) yield csvLine(Object.keys(record), delimiter) + ending;
    yield csvLine(Object.values(record), delimiter) + ending;
    isFirst = false;
  }
}

/** A model of the types Source and Target, from `[source name, source type, target name, target type]`. */
export const modelOf = (fields, more = {}) => ({
  ...more,
  types: {
    ...more.types,
    Source: Object.fromEntries(fields.map(([name, type]) => [name, type])),
    Target: Object.fromEntries(fields.flatMap(([, , name, type]) => (name ? [[name, type]] : []))),
  },
});

export const selectList = (columns) =>
  Object.entries(columns)
    .map(([name, expression]) => `${expression} AS "${name}"`)
    .join(', ');

/** DuckDB's statement, from `{ name: expression }` and what to read. */
export const copyTo = (output, columns, from, options = 'HEADER') =>
  `COPY (SELECT ${selectList(columns)} FROM ${from}) TO '${output}' (${options})`;

export const sqlTypes = (types) =>
  `{${Object.entries(types)
    .map(([name, type]) => `'${name}': '${type}'`)
    .join(', ')}}`;

/** Types are given and nothing is detected, which is DuckDB's fastest way. */
export const readCsv = (input, types, options = '') =>
  `read_csv('${input}', header = true, auto_detect = false, columns = ${sqlTypes(types)}${options && `, ${options}`})`;

/** Runs a query of Polars on its streaming engine. */
export const writeCsv = (frame, output) =>
  frame.sinkCSV(output, { maintainOrder: true }).collectSync({ engine: 'streaming' });

/** The same, from `{ name: expression }`. */
export const sinkCsv = (frame, columns, output) =>
  writeCsv(
    frame.select(...Object.entries(columns).map(([name, expression]) => expression.alias(name))),
    output,
  );

/** Polars parses to microseconds, whichever unit is asked for. */
export const epochMillis = (pl, time) => time.cast(pl.Datetime('ms')).cast(pl.Int64);

/** Gives the file's columns these names and types. */
export const scanCsv = (pl, input, schema, options) =>
  pl.scanCSV(input, { schema, inferSchemaLength: 0, ...options });
