import { CR, LF, lineStart } from '../bytes';
import { MAX_RECORD_BYTES } from '../limits';
import { ByteSource } from './byte-source';

/** Where the last `count` lines with something on them start, or 0 if there are fewer. */
function footerStart(bytes: Buffer, count: number): number {
  let at = bytes.length;
  for (let found = 0; found < count && at > 0;) {
    while (bytes[at - 1] === LF || bytes[at - 1] === CR) at--;
    const end = at;
    at = lineStart(bytes, at);
    if (bytes.subarray(at, end).some((byte) => byte > 0x20)) found++;
  }
  return at;
}

/** The same text without its last lines. Any line may turn out to be one of them, so that many are held back. */
export function withoutFooter(source: ByteSource, lines: number): ByteSource {
  async function* pieces(): AsyncGenerator<Buffer> {
    let held = Buffer.alloc(0);
    for await (const piece of source.pieces()) {
      const bytes = Buffer.concat([held, piece]);
      // A line over the limit goes on to the reader, which refuses it.
      const start = bytes.length > MAX_RECORD_BYTES * 2 ? bytes.length : footerStart(bytes, lines);
      held = bytes.subarray(start);
      yield bytes.subarray(0, start);
    }
  }
  return ByteSource.of(pieces());
}
