import { records, run } from './support';

describe('a MySQL dump whose rows end in CRLF', () => {
  const TYPE = { a: 'string?', b: 'string?' };
  const OPTIONS = { dialect: 'mysql', header: false };
  // MySQL escapes the CR alone.
  const DUMP = 'one\ntwo\tx\r\ny\tthree\nfour\r\n\n\tz\\\r\n\r\np\tq\\\\\r\n\\N\t\\N\r\np\tq\r\n';
  const ROWS = [
    { a: 'one\ntwo', b: 'x' },
    { a: 'y', b: 'three\nfour' },
    { a: '\n', b: 'z\r\n' },
    { a: 'p', b: 'q\\' },
    { a: null, b: null },
    { a: 'p', b: 'q' },
  ];

  test('has a bare LF as text, wherever it is cut', async () => {
    for (let size = 4; size < 30; size++)
      expect(await records(TYPE, DUMP, { ...OPTIONS, chunkBytes: size, pieceBytes: size })).toEqual(ROWS);
  });

  test('has it so on the byte path too', async () => {
    expect(await records(TYPE, DUMP.repeat(2000), OPTIONS)).toEqual(Array(2000).fill(ROWS).flat());
  });

  test('may have more lines in its texts than it has rows', async () => {
    expect(await records(TYPE, 'p\ta\nb\nc\r\nq\td\ne\r\n', OPTIONS)).toEqual([
      { a: 'p', b: 'a\nb\nc' },
      { a: 'q', b: 'd\ne' },
    ]);
  });

  test('is told from one whose rows end in LF, and some texts in CR', async () => {
    const rows = await records(TYPE, 'p\ta\nq\tb\r\nr\tc\ns\td\r\n', OPTIONS);
    expect(rows.map(({ b }) => b)).toEqual(['a', 'b\r', 'c', 'd\r']);
  });

  test('may lack the last line break', async () => {
    expect(await records(TYPE, DUMP.slice(0, -2), OPTIONS)).toEqual(ROWS);
  });
});

test('in the only column of a dump, a count of rows is a value', async () => {
  expect(await run({ note: 'string' }, 'note\n(2 rows)\nb\n', { dialect: 'postgres' })).toMatchObject({
    text: '{"note":"(2 rows)"}\n{"note":"b"}\n',
    warnings: [],
  });
});
