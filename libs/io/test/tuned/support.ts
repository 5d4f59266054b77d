import { createMapper, schema } from '@fieldcast/core';
import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';
import { numbers } from '@fieldcast/rules-numbers';
import { text } from '@fieldcast/rules-text';
import { ChunkConverter } from '../../src/convert/chunk-converter';
import { tunedRunFor } from '../../src/convert/tuned-layout';

export const mapper = createMapper({
  rules: [dates(), defaults(), enums(), nullability(), numbers(), text()],
});
const ENUMS = { Size: { SMALL: 'S', EXTRA_LARGE: 'X,L', 'grö"ße': '=G' } };

export function pairOf(source, target, options?) {
  const [from, to] = [schema('A', source, { enums: ENUMS }), schema('B', target, { enums: ENUMS })];
  return { mapper, from, to, compiled: mapper.compile(from, to, options) };
}

export const csvIn = (columns, more = {}) => ({ format: 'csv', delimiter: ',', columns, ...more });
export const csvOut = (more = {}) => ({ format: 'csv', delimiter: ',', escapeFormulas: false, ...more });

const jobOf = (input, output, tuned) => ({
  file: 'in',
  firstLine: 1,
  input,
  output,
  keepsRejects: true,
  tuned,
});

export function convertChunk(pair, input, output, content, tuned) {
  const converter = new ChunkConverter(pair, jobOf(input, output, tuned), 0);
  const { output: bytes, consumed, report } = converter.convert(Buffer.from(content), Buffer.alloc(16), true);
  return { bytes: bytes.toString('latin1'), consumed, report };
}

/** What the tuned function converts by itself, before the first row that it leaves. */
export function tunedAlone(pair, input, output, content, room = 1 << 16) {
  const run = tunedRunFor(pair, jobOf(input, output, true));
  const state = { read: 0, written: 0, records: 0, filtered: 0, lines: 0, watchFormulas: true };
  const bytes = Buffer.alloc(room);
  run(Buffer.from(`${content}"padding`), 0, Buffer.byteLength(content), bytes, state);
  return { ...state, text: bytes.toString('utf8', 0, state.written) };
}
