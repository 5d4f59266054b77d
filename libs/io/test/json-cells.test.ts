import { run } from './support';

const TYPE = { id: 'int32', body: 'json' };

test.each([
  ['csv', 'id,body\n', '1,"""abc"""\n2,abc\n3,"""12"""\n4,12\n5,{}\n'],
  ['postgres', 'id\tbody\n', '1\t"abc"\n2\tabc\n3\t"12"\n4\t12\n5\t{}\n'],
  ['mysql', 'id\tbody\n', '1\t"abc"\n2\tabc\n3\t"12"\n4\t12\n5\t{}\n'],
])('in %s, a json string keeps its quotes or its lack of them', async (dialect, header, rows) => {
  // The longer input takes the byte path.
  for (const content of [header + rows, header + rows.repeat(2000)]) {
    const { text } = await run(TYPE, content, { dialect, outputDialect: dialect, outputFormat: 'csv' });
    expect(text).toBe(content);
  }
});

test.each([
  ['csv', 'id,body\n1,abc\n'],
  ['postgres', 'id\tbody\n1\t"abc"\n'],
])('a string from a JSON file is written in %s as %j', async (outputDialect, expected) => {
  const { text } = await run(TYPE, '{"id":1,"body":"abc"}', { outputDialect, outputFormat: 'csv' });
  expect(text).toBe(expected);
});
