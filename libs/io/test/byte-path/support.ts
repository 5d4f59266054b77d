import { createMapper, schema } from '@fieldcast/core';
import { formulas } from '@fieldcast/formulas';
import { dates } from '@fieldcast/rules-dates';
import { defaults } from '@fieldcast/rules-defaults';
import { enums } from '@fieldcast/rules-enums';
import { nullability } from '@fieldcast/rules-nullability';
import { numbers } from '@fieldcast/rules-numbers';
import { text } from '@fieldcast/rules-text';
import { compileForFiles } from '../../src/convert/pair';
import { byteConverterFor, byteModuleFor } from '../../src/pipeline/byte-path';
import { ChunkConverter } from '../../src/pipeline/chunk-converter';

export const mapper = createMapper({
  rules: [dates(), defaults(), enums(), nullability(), numbers(), text(), formulas()],
});
const ENUMS = { Size: { SMALL: 'S', EXTRA_LARGE: 'X,L', 'grö"ße': '=G' } };

export function pairOf(source, target, options?) {
  const [from, to] = [schema('A', source, { enums: ENUMS }), schema('B', target, { enums: ENUMS })];
  return compileForFiles(mapper, from, to, options);
}

export const NDJSON = { format: 'ndjson' };
export const csvIn = (columns, more = {}) => ({ format: 'csv', delimiter: ',', columns, ...more });
export const csvOut = (more = {}) => ({ format: 'csv', delimiter: ',', escapeFormulas: false, ...more });

const jobOf = (input, output, bytePath, sharesCode = true) => ({
  sharesCode,
  file: 'in',
  firstLine: 1,
  input,
  output,
  keepsRejects: true,
  bytePath,
});

function convertChunk(pair, input, output, content, bytePath, sharesCode) {
  const converter = new ChunkConverter(pair, jobOf(input, output, bytePath, sharesCode), { isEager: true });
  const { output: bytes, consumed, report } = converter.convert(Buffer.from(content), Buffer.alloc(16), true);
  const { generalPath, leftAt, declined, unknownKeys, ...common } = report;
  return {
    same: { bytes: bytes.toString('latin1'), consumed, ...common },
    generalPath,
    leftAt,
    declined,
    unknownKeys,
  };
}

/** Converts on both paths, which must agree. Gives the output, and how many good rows there are and were left. */
export function onBothPaths(pair, input, output, content) {
  const [general, bytes] = [false, true].map((bytePath) =>
    convertChunk(pair, input, output, content, bytePath),
  );
  expect(bytes.same).toEqual(general.same);
  // A module with all its own code must do just the same.
  expect(convertChunk(pair, input, output, content, true, false)).toEqual(bytes);
  // The byte path also sees the keys of a row that turns out to be no JSON.
  const { rejects, failure, consumed } = general.same;
  const isClean = rejects.length === 0 && !failure && consumed === Buffer.byteLength(content);
  expect(bytes.unknownKeys.toSorted()).toEqual(
    isClean ? general.unknownKeys.toSorted() : expect.arrayContaining(general.unknownKeys),
  );
  const text = Buffer.from(general.same.bytes, 'latin1').toString();
  return { ...bytes, ...general.same, text, good: general.generalPath, left: bytes.generalPath };
}

/** What the module converts by itself, before the first row that it leaves. */
export function moduleAlone(pair, input, output, content) {
  const job = jobOf(input, output, true);
  return firstStretch(
    byteConverterFor(pair, job, byteModuleFor(pair, job), () => {}),
    content,
  );
}

export function firstStretch(converter, content) {
  converter.load(Buffer.from(content));
  return { ...converter.convert(0, true), text: converter.takeOutput().toString() };
}
