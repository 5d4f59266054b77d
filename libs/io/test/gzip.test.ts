import fc from 'fast-check';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { ByteSource } from '../src/source/byte-source';
import { gunzip } from '../src/source/gzip';

function* cut(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

async function unpack(parts, size = Infinity) {
  const pieces: Buffer[] = [];
  const packed = ByteSource.of(cut(Buffer.concat(parts), size));
  for await (const piece of gunzip(packed, 'in.gz').pieces()) pieces.push(piece);
  return Buffer.concat(pieces);
}

/** Bytes that do not compress. */
function noise(length) {
  let state = 1;
  return Buffer.from(Uint8Array.from({ length }, () => (state = (state * 48271) % 2147483647) >> 8));
}

test('every member is read, however they are padded and however the bytes arrive', async () => {
  const members = fc.array(fc.tuple(fc.string(), fc.nat(40)), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(members, fc.constantFrom(1, 2, 7, 20, 33, Infinity), async (list, size) => {
      const parts = list.flatMap(([text, zeros]) => [gzipSync(text), Buffer.alloc(zeros % 2 ? zeros : 0)]);
      expect(String(await unpack(parts, size))).toBe(list.map(([text]) => text).join(''));
    }),
    { seed: 14, numRuns: 60 },
  );
});

test('members and padding may be larger than what is read or held ahead', async () => {
  const [first, second] = [noise(13_000_000), Buffer.alloc(40 << 20, 'row\n')];
  const parts = [
    gzipSync(first),
    Buffer.alloc(9_000_000),
    gzipSync(second),
    Buffer.alloc(9),
    gzipSync('end'),
  ];
  expect((await unpack(parts)).equals(Buffer.concat([first, second, Buffer.from('end')]))).toBe(true);
});

const MEMBER = gzipSync('id\n1\n');
test.each([
  ['text after a member', [MEMBER, Buffer.from('2\n3\n')], /followed by something that is not gzip/],
  ['text after padding', [MEMBER, Buffer.alloc(5), Buffer.from('2\n')], /followed by something/],
  ['a header that starts with zero', [MEMBER, Buffer.alloc(1), MEMBER.subarray(1)], /followed by something/],
  ['one byte after padding', [MEMBER, Buffer.alloc(5), Buffer.from('2')], /damaged or cut short/],
  ['half a member after padding', [MEMBER, Buffer.alloc(5), MEMBER.subarray(0, 15)], /cut short/],
  ['a wrong checksum', [MEMBER.subarray(0, -8), Buffer.alloc(8)], /damaged/],
])('%s is an error', async (_, parts, message) => {
  for (const size of [1, MEMBER.length, Infinity]) {
    await expect(unpack(parts, size)).rejects.toMatchObject({
      code: 'invalid-gzip',
      message: expect.stringMatching(message),
    });
  }
});

test("the source's own error comes through", async () => {
  function* broken() {
    yield MEMBER.subarray(0, 12);
    throw new Error('the line went dead');
  }
  await expect(gunzip(ByteSource.of(broken()), 'in.gz').peek(() => false)).rejects.toThrow('went dead');
});

test('a reader that stops is not run away from, and its source is left alone', async () => {
  const packed = ByteSource.of([Buffer.concat(Array(600).fill(gzipSync(Buffer.alloc(4 << 20))))]);
  const reads = jest.spyOn(packed, 'read');
  const before = process.memoryUsage().arrayBuffers;
  await gunzip(packed, 'in.gz').read(Buffer.alloc(10), 0, 10);
  reads.mockClear();
  await sleep(400);
  expect(reads).not.toHaveBeenCalled();
  expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(48 << 20);
});
