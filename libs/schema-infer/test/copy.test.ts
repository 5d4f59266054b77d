import fc from 'fast-check';
import { csvOf, infer } from './support';

const SETTINGS = { seed: 1, numRuns: 30 };

/** Each line is a kind of column, with the near misses that real files have. */
const KINDS = [
  '1|-20|0|2147483648|912345678901234567|9.12346E+17|007|+5|1e400',
  '2.50|-0.1|1.234|1,234|1,234.50|1.234,50|12,5|0E-8|1.5e-7|0.12345678901234567890|1 234',
  '$1.80|-$1,200.00|($3.10)|$-2|€5|5 €|8%|12.5 %|50.00-|7',
  '2024-03-15|2024-3-5|0000-00-00|2023-02-29|2024-03-15+02:00|15.03.2024|3/15/24|01/02/2024|15-MAR-24',
  '2024-03-15T08:00:00Z|2024-03-15T08:00:00.123456Z|2024-03-15T08:00:00+02:00|2024-03-15 08:00:00|2024-03-15 08:00:00.50|8:05 PM|08:05',
  '20240315|19991231|0|1710489600|1710489600000|1710489600.50',
  'Y|N|y|yes|no|true|false|t|f',
  'text| padded |a"b|{"a":1}|{"a": 1}|[1]|null|two\nlines',
].map((line) => line.split('|'));

const NAMES =
  'id|Id|created_at|pain_scale_10|loan_default_90|is_nullable|day_date_iso|x_trimSpaces|Body Mass (g)|a_b|aB|__proto__|p.q|p.r|p'.split(
    '|',
  );

const pool = fc
  .tuple(fc.constantFrom(...KINDS), fc.subarray(['', 'NA'], { maxLength: 2 }))
  .chain(([kind, nulls]) =>
    fc.shuffledSubarray(kind, { minLength: 1, maxLength: 2 }).map((cells) => [...cells, ...nulls]),
  );

/** A number cell's value, whichever marks it has; a copy writes a decimal point. */
function valuesOf(cell) {
  const readings = [cell.replace(/[, ]/g, ''), cell.replace(/[. ]/g, '').replace(',', '.')];
  return readings.map(Number);
}

test("a table's proposal reads it, and a copy changes no value", async () => {
  const columns = fc.uniqueArray(fc.tuple(fc.constantFrom(...NAMES), pool), {
    minLength: 1,
    maxLength: 8,
    selector: ([name]) => name,
  });
  const property = fc.asyncProperty(columns, fc.constantFrom(',', ';', '\t'), async (table, delimiter) => {
    const rows = [0, 1, 2, 3].map((at) => table.map(([, cells]) => cells[at % cells.length]));
    const csv = csvOf(
      [['key', ...table.map(([name]) => name)], ...rows.map((row) => ['k', ...row])],
      delimiter,
    );
    const { copy, warnings } = await infer('table.csv', csv);
    const copied = (await copy('copy.ndjson'))
      .trimEnd()
      .split('\n')
      .map((line) => JSON.parse(line));

    table.forEach(([name], column) => {
      if (warnings.some((warning) => warning.includes(`${name}": under the tags in its name`))) return;
      rows.forEach((row, at) => {
        const cell = row[column];
        const value = Object.hasOwn(copied[at], name) ? copied[at][name] : copied[at].p?.[name.slice(2)];
        if (typeof value === 'number') expect(valuesOf(cell)).toContain(value);
        else if (typeof value === 'string') expect(value).toBe(cell);
        else expect(value == null ? '' : JSON.stringify(value)).toBe(cell);
      });
    });
  });
  await fc.assert(property, SETTINGS);
});

test('a proposal for JSON reads it, and a copy changes no value', async () => {
  const scalars = fc.oneof(
    pool,
    fc.array(
      fc.oneof(
        fc.integer(),
        fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
        fc.constantFrom(20240315, 0),
      ),
      { minLength: 1 },
    ),
    fc.constant([true, false]),
  );
  const key = fc.constantFrom(...NAMES.filter((name) => !name.includes('_date_')), '', 'a<b>[]?', 'string');
  // An arbitrary of arbitraries: a shape, from which records that are alike are drawn.
  const { record } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      scalars.map((values) => fc.constantFrom(...values)),
      scalars.map((values) => fc.option(fc.constantFrom(...values))),
      tie('value').map((item) => fc.array(item, { maxLength: 2 })),
      fc.tuple(tie('value'), tie('value')).map((both) => fc.oneof(...both)),
      tie('record'),
    ),
    record: fc
      .array(fc.tuple(key, tie('value')), { maxLength: 4 })
      .map((fields) =>
        fc
          .tuple(...fields.map(([name, value]) => fc.option(value.map((each) => [name, each]))))
          .map((entries) => Object.fromEntries(entries.filter(Boolean))),
      ),
  }));
  const files = record.chain((records) => fc.array(records, { minLength: 2, maxLength: 5 }));

  const property = fc.asyncProperty(files, async (records) => {
    const lines = records.map((each) => JSON.stringify({ key: 'k', ...each }));
    const { copy } = await infer('records.ndjson', lines.join('\n'));
    const parse = (line) => JSON.parse(line);
    expect((await copy()).trimEnd().split('\n').map(parse)).toEqual(lines.map(parse));
  });
  await fc.assert(property, SETTINGS);
});
