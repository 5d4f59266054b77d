// People: ids of 19 digits, UUIDs, accents, trimming, case, a length limit, M/d/yyyy, and long quoted text.
import { copyTo, csvLines, modelOf, randomness, readCsv, scanCsv, sinkCsv } from './support.mjs';

const FIRST_NAMES = 'Anna José Zoë Mohammed Søren Li Chloé Oliver Björn Priya Renée Tom'.split(' ');
const LAST_NAMES = "Smith García Müller O'Brien Nguyen Dvořák Johnson Kowalski Lefèvre Tanaka".split(' ');
const CITIES = ['Paris', 'São Paulo', 'Zürich', 'New York', 'Kraków', 'London', 'Malmö', 'Austin'];
const WORDS =
  'the customer asked about an invoice, and we promised to call back after lunch café "urgent" follow-up\nnext week delivery was late again'.split(
    ' ',
  );
const LONGEST_NOTE = 500;

export const PERSON_FIELDS = [
  ['id', 'int64', 'id', 'int64'],
  ['uuid', 'string', 'uuid', 'string'],
  ['name', 'string', 'name_trimSpaces', 'string'],
  ['email', 'string', 'email_toLowerCase', 'string'],
  ['city', 'string', 'city_toUpperCase', 'string'],
  ['born_date_M_slash_d_slash_yyyy', 'string', 'born_date_yyyy_MM_dd', 'string'],
  ['note', 'string?', `note_maxLength_${LONGEST_NOTE}`, 'string?'],
];

/** One in `badOneIn` is born on a day that does not exist. */
export function* personRecords(count, badOneIn = 0) {
  const { below, pick, words, date } = randomness(3);
  const digits = (size, base) =>
    below(base ** size)
      .toString(base)
      .padStart(size, '0');
  for (let row = 0; row < count; row++) {
    const [first, last, born] = [pick(FIRST_NAMES), pick(LAST_NAMES), date(1930, 80)];
    const day = badOneIn && !below(badOneIn) ? '2/30' : `${born.getUTCMonth() + 1}/${born.getUTCDate()}`;
    yield {
      id: BigInt(`${1 + below(8)}${digits(9, 10)}${digits(9, 10)}`),
      uuid: `${digits(8, 16)}-${digits(4, 16)}-4${digits(3, 16)}-a${digits(3, 16)}-${digits(6, 16)}${digits(6, 16)}`,
      name: `${pick(['', '', ' '])}${first} ${last}${pick(['', '', '  '])}`,
      email: `${first}.${last}${below(1000)}@Example.com`.normalize('NFD').replace(/[^\w.@]/g, ''),
      city: pick(CITIES),
      born_date_M_slash_d_slash_yyyy: `${day}/${born.getUTCFullYear()}`,
      note: below(4) ? words(WORDS, 1 + below(22)) : null,
    };
  }
}

const TYPES = {
  id: 'BIGINT',
  uuid: 'VARCHAR',
  name: 'VARCHAR',
  email: 'VARCHAR',
  city: 'VARCHAR',
  born: 'DATE',
  note: 'VARCHAR',
};
const inOrder = (expressions) =>
  Object.fromEntries(PERSON_FIELDS.map(([, , name], at) => [name, expressions[at]]));

function query(input, options = '') {
  const note = `CASE WHEN length(note) > ${LONGEST_NOTE} THEN error('too long') ELSE note END`;
  const columns = inOrder(['id', 'uuid', 'trim(name)', 'lower(email)', 'upper(city)', 'born', note]);
  return copyTo('out.csv', columns, readCsv(input, TYPES, `dateformat = '%m/%d/%Y'${options}`));
}

/** Polars has no way to fail on a long note, so it is spared that check. */
const inPolars = (input) => (pl) => {
  const { col } = pl;
  const schema = Object.fromEntries(
    Object.keys(TYPES).map((name) => [name, name === 'id' ? pl.Int64 : pl.Utf8]),
  );
  const born = col('born').str.strptime(pl.Date, '%m/%d/%Y');
  const columns = inOrder([
    col('id'),
    col('uuid'),
    col('name').str.strip(),
    col('email').str.toLowerCase(),
    col('city').str.toUpperCase(),
    born,
    col('note'),
  ]);
  return sinkCsv(scanCsv(pl, input, schema), columns, 'out.csv');
};

export const people = {
  title: 'People',
  rows: 1_000_000,
  model: () => modelOf(PERSON_FIELDS),
  lines: (count) => csvLines(personRecords(count)),
  duckdb: () => query('in.csv'),
  polars: inPolars('in.csv'),
};

export const peopleGzipped = {
  ...people,
  title: 'People, gzipped',
  input: 'in.csv.gz',
  duckdb: () => query('in.csv.gz'),
  polars: inPolars('in.csv.gz'),
};

/** Polars cannot keep rejects. DuckDB's have other columns than Fieldcast's, so only the outputs are compared. */
export const peopleWithRejects = {
  ...people,
  title: 'People, 2% rejected',
  flags: ['--rejects', 'rejects.csv'],
  exitCode: 1,
  lines: (count) => csvLines(personRecords(count, 50)),
  duckdb: () => `${query('in.csv', ', store_rejects = true')}; COPY reject_errors TO 'rejects.csv' (HEADER)`,
  polars: undefined,
};
