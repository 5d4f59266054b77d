import { parse } from 'csv-parse/sync';
import { createMapper, schema } from '@fieldcast/core';
import * as fs from 'node:fs';
import { PassThrough, Readable, Writable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { convert } from '../src';
import { collector, parseLines, run, scratch } from './support';

const { folder, path } = scratch();
const Row = schema('Row', { id: 'int32', note: 'string' });
const pair = { mapper: createMapper(), from: Row, to: Row };
const MIXED = 'id,note\r\n1,"two\r\nlines"\r\n\r\nx,"bad, ""one"""\r\n3\r\n4,fine\r\n';
const leftovers = () => fs.readdirSync(folder).filter((name) => name.endsWith('.tmp'));

test('the first bad record stops the run and leaves the earlier output', async () => {
  const [input, output] = [path('mixed.csv', MIXED), path('out.csv', 'earlier')];
  await expect(convert({ ...pair, input, output })).rejects.toMatchObject({
    message: expect.stringContaining(
      `${input}, line 5 (record 2), field id, value "x": expected a whole number`,
    ),
    code: 'invalid-number',
  });
  expect(fs.readFileSync(output, 'utf8')).toBe('earlier');
  expect(leftovers()).toEqual([]);
});

test('rejects are kept whole, and read = written + rejected', async () => {
  const [input, output, rejects] = [path('mixed.csv', MIXED), path('out.csv.gz'), path('bad.ndjson')];
  expect(await convert({ ...pair, input, output, rejects })).toMatchObject({
    read: 4,
    written: 2,
    rejected: 2,
  });
  expect(gunzipSync(fs.readFileSync(output)).toString()).toBe('id,note\n1,"two\r\nlines"\n4,fine\n');
  expect(parseLines(fs.readFileSync(rejects, 'utf8'))).toMatchObject([
    { file: input, line: 5, record: 2, field: 'id', value: 'x', text: 'x,"bad, ""one"""' },
    { line: 6, record: 3, field: null, value: null, code: 'ragged-row', text: '3' },
  ]);
});

test.each(['csv', 'ndjson'])('rejects as %s keep text beyond ASCII in every column', async (extension) => {
  const type = schema('Größe', { größe: 'int32', note: 'string' });
  const input = path('maße.csv', 'größe,note\n=zwölf 👍,"é\u2028""\\"\n');
  const rejects = path(`bad.${extension}`);
  const { warnings } = await convert({
    ...pair,
    from: type,
    to: type,
    input,
    output: path('o.csv'),
    rejects,
  });
  const written = fs.readFileSync(rejects, 'utf8');
  const [reject] = extension === 'csv' ? parse(written, { columns: true }) : parseLines(written);
  expect(reject).toMatchObject({
    file: input,
    field: 'größe',
    value: '=zwölf 👍',
    text: '=zwölf 👍,"é\u2028""\\"',
  });
  expect(warnings).toEqual(extension === 'csv' ? [expect.stringContaining('would run "=zwölf 👍"')] : []);
});

test('nothing is written over the input, by any name', async () => {
  const input = path('in.csv', 'id,note\n1,a\n');
  fs.symlinkSync(input, path('soft.csv'));
  fs.linkSync(input, path('hard.csv'));
  for (const output of [input, path('soft.csv'), path('hard.csv')]) {
    await expect(convert({ ...pair, input, output })).rejects.toThrow('is the input itself');
    await expect(convert({ ...pair, input, output: path('o.csv'), rejects: output })).rejects.toThrow(
      'is the input itself',
    );
  }
  await expect(convert({ ...pair, input, output: path('o.csv'), rejects: path('o.csv') })).rejects.toThrow(
    'same file',
  );
});

test('a replaced output keeps its permissions and the link to it', async () => {
  const target = path('private.csv', 'earlier');
  fs.chmodSync(target, 0o600);
  fs.symlinkSync(target, path('link.csv'));
  await convert({ ...pair, input: path('in.csv', 'id,note\n1,a\n'), output: path('link.csv') });
  expect(fs.readFileSync(target, 'utf8')).toBe('id,note\n1,a\n');
  expect(fs.statSync(target).mode & 0o777).toBe(0o600);
});

test('a signal stops a run that waits for input', async () => {
  const [input, stop, output] = [new PassThrough(), new AbortController(), path('kept.ndjson', 'earlier')];
  input.write('{"id":1,"note":"a"}\n');
  const onProgress = () => setTimeout(() => stop.abort(new Error('stopped')), 5);
  await expect(convert({ ...pair, input, output, signal: stop.signal, onProgress })).rejects.toThrow(
    'stopped',
  );
  expect(fs.readFileSync(output, 'utf8')).toBe('earlier');
  expect(leftovers()).toEqual([]);
});

test.each([
  ['an unclosed quote', 'id,note\n1,a\n2,"', 'more\n', 3],
  ['an endless line', '{"id":1,"note":"a"}\n{"note":"', 'more', 2],
  ['an endless array item', '[\n{"note":"', 'more', 2],
])('%s is refused at the record limit', async (_, start, filler, line) => {
  let sent = 0;
  function* endless() {
    yield start;
    for (const piece = Buffer.from(filler.repeat(1 << 16)); ; sent += piece.length) yield piece;
  }
  const input = Readable.from(endless(), { highWaterMark: 1 });
  await expect(
    convert({ ...pair, input, output: collector().stream, rejects: collector().stream }),
  ).rejects.toMatchObject({
    code: 'record-too-long',
    line,
  });
  expect(sent).toBeLessThan(20 << 20);
});

test('a record of several megabytes is fine', async () => {
  const text = `id,note\n1,"${'line\n'.repeat(600_000)}"\n2,${'é'.repeat(1_200_000)}\n`;
  expect((await run(Row, text, { outputFormat: 'csv' })).text === text).toBe(true);
});

test('a reader that stalls stalls the input', async () => {
  let sent = 0;
  function* rows() {
    for (const piece = Buffer.from('{"id":1,"note":"a"}\n'.repeat(4000)); ; sent += piece.length) yield piece;
  }
  const output = new Writable({ write: () => void setTimeout(() => output.destroy(new Error('gone')), 200) });
  await expect(convert({ ...pair, input: Readable.from(rows()), output })).rejects.toThrow('gone');
  expect(sent).toBeLessThan(4 << 20);
});
