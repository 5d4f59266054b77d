import { createMapper, schema } from '@fieldcast/core';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { convert, createConvertStream, createConvertWebStream } from '../src';
import { collector, inPieces } from './support';

const pair = {
  mapper: createMapper(),
  from: schema('A', { id: 'string' }),
  to: schema('B', { id: 'int32' }),
};
const CSV = `id\n${'007\n'.repeat(30_000)}`;
const NDJSON = '{"id":7}\n'.repeat(30_000);
const webBytes = (text) => new Blob([text]).stream();

test('a Node stream converts within a pipeline', async () => {
  const [stream, output] = [createConvertStream({ ...pair, outputFormat: 'ndjson' }), collector()];
  await pipeline(inPieces(CSV, 5000), stream, output.stream);
  expect(output.text()).toBe(NDJSON);
  expect(await stream.summary).toMatchObject({ read: 30_000, written: 30_000 });
});

test('a Node stream fails with the bad record', async () => {
  const piped = pipeline(Readable.from([`${CSV}x\n${CSV}`]), createConvertStream(pair), collector().stream);
  await expect(piped).rejects.toMatchObject({ name: 'DataError', line: 30_002 });
});

test('NDJSON comes out while the input is still open', async () => {
  const stream = createConvertStream(pair);
  for (const id of [1, 2]) {
    stream.write(`{"id":"${id}"}\n`);
    expect(String(await once(stream, 'data'))).toBe(`{"id":${id}}\n`);
  }
  stream.end();
  expect((await stream.summary).written).toBe(2);
});

test('a Web stream converts, and fails with the bad record', async () => {
  const read = (text) =>
    new Response(
      webBytes(text).pipeThrough(createConvertWebStream({ ...pair, outputFormat: 'ndjson' })),
    ).text();
  expect(await read(CSV)).toBe(NDJSON);
  await expect(read(`${CSV}x\n`)).rejects.toMatchObject({ name: 'DataError', line: 30_002 });
});

test('convert takes Web streams', async () => {
  const { readable, writable } = new TransformStream();
  const text = new Response(readable).text();
  await convert({ ...pair, input: webBytes('id\n1\n'), output: writable, outputFormat: 'json' });
  expect(await text).toBe('[\n{"id":1}\n]\n');
});
