import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeWith, MARIADB, POSTGRES, useServer } from './servers';

jest.setTimeout(120_000);

const NOTES = [
  null,
  '',
  ' ',
  '\\N',
  '\\.',
  'N',
  'C:\\new\\table\\',
  'tab\there',
  'two\nlines',
  'carriage\rreturn\r\n',
  '"quoted", and \\"escaped\\"',
  '"',
  'a,b;c|d',
  '\b\f\v\x1a\x01',
  'é 東 😀 \u2028 \ufeff',
  '{"json":[1]}',
  'id',
];
const OTHERS = [
  "-9223372036854775808, -12345678901234567890.0000000001, 5e-324, true, '1000-01-01', '1969-12-31 23:59:59.999999'",
  "9007199254740993, 0, 1.7976931348623157e308, false, '9999-12-31', '2024-03-31 02:30:00.000001'",
  "0, 0.0000000001, 0.1, null, '2024-02-29', '2038-01-19 03:14:08'",
  'null, null, null, null, null, null',
];
const Order = {
  id: 'int32',
  note: 'string?',
  big: 'int64?',
  exact: 'decimal?',
  ratio: 'float64?',
  paid: 'boolean?',
  day: { type: 'string?', tags: 'date_yyyy_MM_dd' },
  seen: 'Date?',
};

const rowsOf = (notes, literal) =>
  notes
    .map((note, at) => {
      const text = note === null ? 'null' : literal(Buffer.from(note).toString('hex'));
      return `(${at}, ${text}, ${OTHERS[at % OTHERS.length]})`;
    })
    .join(', ');

const columns = (double, stamp) =>
  `id int, note text, big bigint, exact numeric(30, 10), ratio ${double}, paid boolean, day date, seen ${stamp}`;

function writeConfig(path) {
  writeFileSync(path('model.json'), JSON.stringify({ types: { LegacyOrder: Order, Order } }));
  writeFileSync(path('fieldcast.config.json'), '{ "model": "model.json" }');
}

/** The manual's own commands, so that they are known to work. */
const manual = readFileSync(join(__dirname, '../../../../docs/exports.md'), 'utf8');
const commandsWith = (program) =>
  [...manual.matchAll(/```sh\n([^]*?)```/g)]
    .map(([, script]) => script)
    .filter((script) => script.includes(program));

const CONVERT = 'fieldcast convert - --from LegacyOrder --to Order -q';
const notesIn = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line).note);

describeWith(['postgres', 'psql'], 'PostgreSQL', () => {
  const { sh, path } = useServer(POSTGRES);
  const contentOf = (table) => sh(`psql -Atc 'select row_to_json(t) from ${table} t order by id'`).stdout;

  beforeAll(() => {
    writeConfig(path);
    const rows = rowsOf(NOTES, (hex) => `convert_from('\\x${hex}', 'UTF8')`);
    sh('psql -v ON_ERROR_STOP=1', {
      input: `create table legacy_orders (${columns('float8', 'timestamptz')});
        create table orders (like legacy_orders); insert into legacy_orders values ${rows};`,
    });
  });

  test("the manual's pipes bring a table back unchanged", () => {
    expect(commandsWith('psql')).toHaveLength(2);
    for (const script of commandsWith('psql')) {
      expect(sh(`psql -qc 'truncate orders'; ${script}`).stderr).not.toContain('warning');
      expect(contentOf('orders')).toBe(contentOf('legacy_orders'));
    }
  });

  test.each([
    ['header', '--dialect postgres --output-dialect postgres'],
    ['format csv, header', '--dialect csv'],
  ])('a jsonb column comes back unchanged by COPY (%s)', (options, flags) => {
    const Event = { id: 'int32', body: 'json?' };
    writeFileSync(path('events.json'), JSON.stringify({ types: { Event } }));
    sh('psql -v ON_ERROR_STOP=1', {
      input: `drop table if exists sent, got; create table sent (id int, body jsonb); create table got (like sent);
        insert into sent values (1, '"abc"'), (2, '"12"'), (3, '12.50'), (4, '{"a": ["b"]}'), (5, 'null'), (6, null);`,
    });
    sh(`psql -c 'copy sent to stdout (${options})' |
      fieldcast convert - --model events.json --from Event --to Event ${flags} |
      psql -c 'copy got from stdin (${options})'`);
    expect(contentOf('got')).toBe(contentOf('sent'));
  });

  test.each([
    ['', '--dialect postgres --no-header'],
    ["(delimiter '|', null 'nil', header)", '--dialect postgres --null nil'],
    ['(format csv, header, force_quote *)', ''],
    ["(format csv, header, escape '\\')", '--dialect backslash'],
  ])('COPY %s is read as the text that went in', (options, flags) => {
    const input = `copy legacy_orders to stdout ${options}`;
    expect(notesIn(sh(`psql | ${CONVERT} ${flags} --output-format ndjson`, { input }))).toEqual(NOTES);
  });
});

describeWith(['mariadbd', 'mariadb'], 'MariaDB', () => {
  const { sh, path } = useServer(MARIADB);
  const notes = [...NOTES, 'zero\0byte'];
  const contentOf = (table) =>
    sh(
      `mariadb shop -Ne 'select id, hex(note), big, exact, ratio, paid, day, seen from ${table} order by id'`,
    ).stdout;

  beforeAll(() => {
    writeConfig(path);
    sh('mariadb shop', {
      input: `create table legacy_orders (${columns('double', 'datetime(6)')}) character set utf8mb4;
        create table orders like legacy_orders;
        insert into legacy_orders values ${rowsOf(notes, (hex) => `_utf8mb4 x'${hex}'`)};`,
    });
  });

  test("the manual's pipes bring a table back unchanged", () => {
    expect(commandsWith('mariadb')).toHaveLength(2);
    for (const script of commandsWith('mariadb')) {
      const here = script.replaceAll('/var/lib/mysql-files/', path('/'));
      const { stdout, stderr } = sh(`mariadb shop -e 'truncate orders'; ${here}`);
      expect(stdout + stderr).not.toMatch(/warning/i);
      expect(contentOf('orders')).toBe(contentOf('legacy_orders'));
    }
  });

  test.each([
    ['tabs', '', ''],
    ['quotes', `fields terminated by ',' optionally enclosed by '"'`, `--quote '"'`],
    ['bare-crlf', `lines terminated by '\\r\\n'`, ''],
    ['crlf', `fields terminated by ';' enclosed by '"' lines terminated by '\\r\\n'`, `--quote '"'`],
  ])('INTO OUTFILE with %s is read as the text that went in', (name, clause, flags) => {
    sh('mariadb shop', { input: `select * from legacy_orders into outfile '${path(name)}' ${clause}` });
    const converted = sh(`${CONVERT} --dialect mysql --no-header ${flags} --output-format ndjson < ${name}`);
    expect(notesIn(converted)).toEqual(notes);
  });
});
