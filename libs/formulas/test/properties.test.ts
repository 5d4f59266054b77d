import { schema } from '@fieldcast/core';
import { convertPair } from '@fieldcast/io/jobs';
import fc from 'fast-check';
import { Readable, Writable } from 'node:stream';
import { FIELDS, formula, record } from './oracle';
import { loadGenerated, mapperWith, outcome } from './support';

const Row = schema('Row', FIELDS);
const records = fc.array(record, { minLength: 25, maxLength: 25 });
const seed = Number(process.env.SEED ?? 20240315);
const runs = (count) => ({ seed, numRuns: count * Number(process.env.RUNS_FACTOR ?? 1), endOnFailure: true });

function pairFor({ type, text }, backend = 'compiled') {
  const [mapper, to] = [mapperWith({ backend }), schema('Result', { result: type })];
  return {
    mapper,
    from: Row,
    to,
    compiled: mapper.compile(Row, to, { fields: { result: { formula: text } } }),
  };
}

function expectAgreement(map, { text, expected }, rows) {
  for (const row of rows)
    expect({ text, row, result: outcome(() => map(row).result) }).toEqual({
      text,
      row,
      result: expected(row),
    });
}

test('both back ends give what exact fractions give', () => {
  const property = fc.property(formula, records, (given, rows) => {
    for (const backend of ['compiled', 'interpreted'])
      expectAgreement(pairFor(given, backend).compiled.map, given, rows);
  });
  fc.assert(property, runs(200));
});

test('so do generated modules', () => {
  const property = fc.property(formula, records, (given, rows) =>
    expectAgreement(loadGenerated(pairFor(given).compiled).map, given, rows),
  );
  fc.assert(property, runs(15));
});

const asJson = (value, type) => (type.startsWith('string') ? JSON.stringify(value) : String(value));
const asCell = (value) =>
  value === null ? '' : /["\n,]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value;
const FILES = {
  ndjson: (rows) =>
    rows.map(
      (row) => `{${Object.entries(FIELDS).map(([name, type]) => `"${name}":${asJson(row[name], type)}`)}}\n`,
    ),
  csv: (rows) => [
    `${Object.keys(FIELDS)}\n`,
    ...rows.map((row) => `${Object.keys(FIELDS).map((name) => asCell(row[name]))}\n`),
  ],
};

function collector() {
  const pieces = [];
  const stream = new Writable({ write: (piece, _, done) => done(void pieces.push(Buffer.from(piece))) });
  return { stream, lines: () => Buffer.concat(pieces).toString().split('\n').filter(Boolean) };
}

test.each(['ndjson', 'csv'])('so do %s files, on the byte path and the general one', async (format) => {
  const property = fc.asyncProperty(formula, records, async (given, rows) => {
    const expected = rows.map(given.expected);
    for (const bytePath of [true, false]) {
      const [output, rejects] = [collector(), collector()];
      await convertPair(pairFor(given), {
        input: Readable.from([Buffer.from(FILES[format](rows).join(''))]),
        inputFormat: format,
        output: output.stream,
        outputFormat: 'ndjson',
        rejects: rejects.stream,
        bytePath,
        chunkBytes: 4096,
      });
      expect(output.lines()).toEqual(
        expected.filter((value) => !value?.code).map((value) => `{"result":${asJson(value, given.type)}}`),
      );
      expect(rejects.lines().map((line) => JSON.parse(line).code)).toEqual(
        expected.flatMap((value) => value?.code ?? []),
      );
    }
  });
  await fc.assert(property, runs(40));
});
