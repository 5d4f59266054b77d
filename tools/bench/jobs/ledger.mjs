// A ledger as German accounting software exports it: Windows-1252, semicolons, CRLF and -1.234,50.
import { copyTo, csvLines, modelOf, money, randomness, readCsv, two } from './support.mjs';

const WORDS =
  'Miete Büromöbel Rückzahlung Gebühr für März Straße Überweisung Rechnung Nr. Gutschrift, Porto'.split(' ');

const FIELDS = [
  ['entry', 'int32', 'entry', 'int32'],
  ['booked_date_dd_dot_MM_dot_yyyy', 'string', 'booked_date_yyyy_MM_dd', 'string'],
  ['account', 'string', 'account', 'string'],
  ['text', 'string', 'text', 'string'],
  ['amount', 'decimal', 'amount', 'decimal'],
  ['balance_decimalComma', 'string', 'balance_scale_2', 'int64'],
  ['currency', 'string', 'currency', 'string'],
];

function* entries(count) {
  const { below, pick, words, date } = randomness(4);
  const amount = () =>
    money(below(10 ** (3 + below(6))) * pick([1, 1, -1]))
      .replace('.', ',')
      .replace(/\B(?=(\d{3})+,)/g, '.');
  for (let entry = 1; entry <= count; entry++) {
    const day = date(2015, 10);
    const booked = `${two(day.getUTCDate())}.${two(day.getUTCMonth() + 1)}.${day.getUTCFullYear()}`;
    const values = [
      entry,
      booked,
      String(below(100_000)).padStart(6, '0'),
      words(WORDS, 1 + below(5)),
      amount(),
      amount(),
      pick(['EUR', 'EUR', 'CHF']),
    ];
    yield Object.fromEntries(FIELDS.map(([name], at) => [name, values[at]]));
  }
}

const TYPES = {
  entry: 'INTEGER',
  booked: 'DATE',
  account: 'VARCHAR',
  text: 'VARCHAR',
  amount: 'VARCHAR',
  balance: 'VARCHAR',
  currency: 'VARCHAR',
};
const number = (name) => `replace(replace(${name}, '.', ''), ',', '.')::DECIMAL(15,2)`;

/** The text keeps to what Latin-1 has too, which DuckDB reads without an extension. Polars reads only UTF-8. */
export const ledger = {
  title: 'Ledger, Windows-1252',
  rows: 2_000_000,
  encoding: 'latin1',
  flags: ['--encoding', 'windows-1252'],
  model: () => modelOf(FIELDS),
  lines: (count) => csvLines(entries(count), { delimiter: ';', ending: '\r\n' }),
  duckdb: () =>
    copyTo(
      'out.csv',
      {
        entry: 'entry',
        booked_date_yyyy_MM_dd: 'booked',
        account: 'account',
        text: 'text',
        amount: number('amount'),
        balance_scale_2: `(${number('balance')} * 100)::BIGINT`,
        currency: 'currency',
      },
      readCsv(
        'in.csv',
        TYPES,
        "delim = ';', encoding = 'latin-1', new_line = '\\r\\n', dateformat = '%d.%m.%Y'",
      ),
    ),
};
