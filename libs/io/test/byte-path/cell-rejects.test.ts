import { loadModel } from '@fieldcast/core';
import fc from 'fast-check';
import { compileForFiles } from '../../src/convert/pair';
import { ChunkConverter } from '../../src/pipeline/chunk-converter';
import { csvIn, csvOut, mapper, NDJSON, onBothPaths, pairOf } from './support';

const COLUMNS = ['id', 'paid', 'size', 'note'];
const SOURCE = { id: 'int32', paid_date_M_slash_d_slash_yyyy: 'string', size: 'Size?', note: 'string?' };
const TARGET = { id: 'int64', paid_date_iso: 'string', size: 'string?', note_maxLength_3: 'string?' };

function rowsReadAgain(pair, input, rows) {
  const job = { file: 'in', firstLine: 1, input, output: csvOut(), keepsRejects: true, bytePath: true };
  const converter = new ChunkConverter(pair, job, { isEager: true });
  const read = jest.spyOn(converter.reader, 'read');
  converter.convert(Buffer.from(rows), Buffer.alloc(16), true);
  return read.mock.calls.length;
}

test('a bad cell is reported without reading its row again, also when it repeats', () => {
  const pair = pairOf(SOURCE, TARGET);
  const rows = 'x,1/2/2020,,\n1,2/30/2020,,"a\r\nb"\r\n2,1/2/2020,HUGE,\n3,1/2/2020,,"l""ong"\n'.repeat(2);
  const { rejects } = onBothPaths(pair, csvIn(COLUMNS), csvOut(), rows);
  expect(rejects.slice(4).map(({ value, line, record }) => [value, line, record])).toEqual([
    ['x', 5, 4],
    ['2/30/2020', 6, 5],
    ['HUGE', 8, 6],
    ['l"ong', 9, 7],
  ]);
  expect(rowsReadAgain(pair, csvIn(COLUMNS), rows)).toBe(0);
  expect(rowsReadAgain(pair, csvIn(COLUMNS), '1,2\n')).toBe(1);
});

test('good rows keep their order between rejects and rows of the general path, over many stretches', () => {
  const pair = pairOf({ n: 'int32', text: 'string' }, { n: 'int32', text: 'string' });
  const rowOf = (n) => `${n},${n % 31 ? 'x'.repeat(200) : '=SUM(1)'}\n`;
  const faulty = (n) => [`x${n},a\n`, `${n}\n`, `${n},a,b\n`][(n / 7) % 3];
  const numbers = [...Array(3000).keys()];
  const rows = numbers.map((n) => (n % 7 ? rowOf(n) : faulty(n))).join('');
  const { text, rejects } = onBothPaths(pair, csvIn(['n', 'text']), csvOut(), rows);
  expect(text).toBe(
    numbers
      .filter((n) => n % 7)
      .map(rowOf)
      .join(''),
  );
  expect(rejects.map(({ record }) => record)).toEqual(numbers.filter((n) => n % 7 === 0));
  expect(rejects.slice(-3).map(({ reason }) => [reason].flat()[0].slice(0, 19))).toEqual([
    'expected a whole nu',
    'the row has 1 cell ',
    'the row has 3 cells',
  ]);
});

test('a quoted marker is not taken for the bare one that was refused before it', () => {
  const pair = pairOf({ a: 'string', b: 'int32' }, { a: 'string', b: 'int32' });
  const rows = 'NA,1\n"NA",2\nNA,3\n';
  expect(onBothPaths(pair, csvIn(['a', 'b'], { nullMarkers: ['NA'] }), csvOut(), rows)).toMatchObject({
    text: 'NA,2\n',
    rejects: [{ record: 0 }, { record: 2 }],
  });
});

test("a nested field is not taken for the outer one of its name, and a cell's JSON still has its keys told", () => {
  const types = { In: { a: 'int32' }, First: { in: 'In', a: 'int32' }, Last: { a: 'int32', in: 'In' } };
  const [pair, later] = ['First', 'Last']
    .map((name) => loadModel({ types }).type(name))
    .map((type) => compileForFiles(mapper, type, type, undefined));
  const { rejects } = onBothPaths(pair, csvIn(['in.a', 'a']), NDJSON, 'x,y\n');
  expect(rejects).toMatchObject([{ field: 'in.a', value: 'x' }]);
  expect(onBothPaths(later, csvIn(['a', 'in']), NDJSON, 'x,"{""a"":1,""b"":2}"\n').unknownKeys).toEqual([
    'in.b',
  ]);
});

test('of several bad cells in a row, both paths report the same one, in any order of columns and fields', () => {
  const cell = fc.constantFrom(
    '1',
    '1/2/2020',
    '2/30/2020',
    'SMALL',
    'x',
    '',
    '""',
    '" "',
    'NA',
    '"NA"',
    '=1',
    '1.5',
  );
  const inAnyOrder = (fields) => fc.shuffledSubarray(fields, { minLength: fields.length });
  const property = fc.property(
    inAnyOrder(COLUMNS),
    inAnyOrder(Object.entries(TARGET)),
    fc.constantFrom({}, { nullMarkers: ['NA'] }, { keepsEmptyText: true }, { padded: true }),
    fc.array(fc.array(cell, { minLength: 4, maxLength: 4 }), { minLength: 30, maxLength: 30 }),
    (columns, target, style, rows) => {
      const text = rows.map((row) => `${row.join()}\n`).join('');
      const pair = pairOf(SOURCE, Object.fromEntries(target));
      expect(onBothPaths(pair, csvIn(columns, style), csvOut(), text).rejects.length).toBeGreaterThan(20);
    },
  );
  fc.assert(property, { seed: Number(process.env.SEED ?? 7), numRuns: Number(process.env.RUNS ?? 25) });
});
