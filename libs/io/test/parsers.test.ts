import { parseScalar } from '@fieldcast/core/internal';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { printJson } from '../src/read/cell-text';
import { JsonSyntaxError, parseJson } from '../src/read/parse-json';
import { parseNumber } from '../src/read/parse-number';
import { CsvScanner } from '../src/formats/csv/csv-scanner';
import { PROPERTY, records, run } from './support';

const textOf = (units, maxLength = 6) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const awkward = textOf([
  'a',
  ' ',
  ',',
  ';',
  '"',
  '\n',
  '\r',
  '\t',
  'é',
  '東',
  '😀',
  '\u2028',
  '\\',
  '}',
  ']',
]);

function scanAll(text) {
  const bytes = Buffer.from(text);
  const scanner = new CsvScanner({ delimiter: ',', padded: false });
  const rows = [];
  for (let at = 0; at < bytes.length; at = scanner.next) {
    if (!scanner.scan(bytes, at, bytes.length) || scanner.malformed >= 0) return 'refused';
    rows.push(scanner.cells);
  }
  return rows;
}

test('the CSV scanner agrees with csv-parse on any text, valid or not', () => {
  const options = { relax_column_count: true, record_delimiter: ['\r\n', '\n', '\r'] };
  const outcomes = new Set();
  fc.assert(
    fc.property(textOf(['a', 'é', '😀', ',', ',"', '",', '"', '""', '\n', '\r', '\r\n'], 12), (start) => {
      const text = `${start}\n`;
      let expected;
      try {
        expected = parse(text, options);
      } catch (error) {
        // We read a quote inside an unquoted cell as text.
        fc.pre(error.code !== 'INVALID_OPENING_QUOTE');
        expected = 'refused';
      }
      outcomes.add(expected === 'refused');
      expect(scanAll(text)).toEqual(expected);
    }),
    { ...PROPERTY, numRuns: 2000 },
  );
  expect(outcomes.size).toBe(2);
});

test('CSV output reads back the same in csv-parse, and here however it is cut', async () => {
  const type = { a: 'string', b: 'string' };
  const rows = fc.array(fc.record({ a: awkward, b: awkward }, { noNullPrototype: true }), { maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom(',', ';', '\t'),
      fc.integer({ min: 2, max: 40 }),
      async (values, delimiter, size) => {
        const { text } = await run(type, JSON.stringify(values), {
          outputFormat: 'csv',
          outputDelimiter: delimiter,
        });
        expect(parse(text, { columns: true, delimiter })).toEqual(values);
        expect(await records(type, text, { chunkBytes: size, pieceBytes: 7 })).toEqual(values);
      },
    ),
    PROPERTY,
  );
});

test('the JSON parser agrees with JSON.parse, also on damaged text', () => {
  const damage = textOf(
    ['"', '\\', ',', ':', '{', '}', '[', ']', '0', '-', '.', 'e', ' ', '\n', 'u', '\u00a0'],
    2,
  );
  const attempt = (action, Refusal) => {
    try {
      return { value: action() };
    } catch (error) {
      if (error.name === Refusal.name || error instanceof Refusal) return 'refused';
      throw error;
    }
  };
  fc.assert(
    fc.property(
      fc.json({ stringUnit: 'binary', maxDepth: 3 }),
      fc.nat(),
      fc.nat(1),
      damage,
      (json, place, cut, insert) => {
        const at = place % (json.length + 1);
        const text = json.slice(0, at) + insert + json.slice(at + cut);
        const ours = attempt(() => printJson(parseJson(text)), JsonSyntaxError);
        expect(ours === 'refused' ? ours : { value: JSON.parse(ours.value) }).toEqual(
          attempt(() => JSON.parse(text), SyntaxError),
        );
      },
    ),
    { ...PROPERTY, numRuns: 3000 },
  );
});

test('a JSON array gives the items that JSON.parse does, however it is laid out and cut', async () => {
  const item = fc.record({ a: awkward, b: fc.array(awkward, { maxLength: 2 }) }, { noNullPrototype: true });
  await fc.assert(
    fc.asyncProperty(
      fc.array(item, { maxLength: 5 }),
      fc.nat(2),
      fc.integer({ min: 2, max: 40 }),
      async (items, indent, size) => {
        const text = JSON.stringify(items, null, indent).replaceAll('\n', indent === 1 ? '\r\n' : '\n');
        const result = await run({ a: 'string', b: 'string[]' }, text, {
          chunkBytes: size,
          outputFormat: 'json',
        });
        expect(JSON.parse(result.text)).toEqual(items);
      },
    ),
    PROPERTY,
  );
});

test("the short cut for numbers agrees with core's parser", () => {
  const spelling = fc.stringMatching(/^-?[0129]{1,17}(\.[0159]{1,9})?$/);
  fc.assert(
    fc.property(fc.constantFrom('int32', 'float64'), fc.oneof(spelling, fc.constant('-0')), (kind, text) => {
      expect(parseNumber(kind, text)).toBe(parseScalar(kind, text));
    }),
    { ...PROPERTY, numRuns: 1000 },
  );
});
