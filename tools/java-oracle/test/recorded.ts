import { createMapper, loadModel } from '@fieldcast/core';
import { formatExact, parseExact } from '@fieldcast/core/runtime';
import { convert } from '@fieldcast/io';
import { dates } from '@fieldcast/rules-dates';
import { enums } from '@fieldcast/rules-enums';
import { importJava } from '@fieldcast/schema-java';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';

const mapper = createMapper({ rules: [dates(), enums()] });

export function typesFor(serializer?) {
  const model = loadModel(importJava(join(__dirname, '../classes'), { serializer }));
  return (name) => model.type(`oracle.${name}`);
}

/** Class name → the lines that the serializer wrote for it. */
export function recorded(serializer) {
  const lines = new Map();
  for (const line of readFileSync(join(__dirname, `../fixtures/${serializer}.tsv`), 'utf8')
    .trimEnd()
    .split('\n')) {
    const [type, json] = line.split('\t');
    lines.set(type, [...(lines.get(type) ?? []), json]);
  }
  return lines;
}

/** Converts lines of JSON as a file is converted. */
export async function converted(lines, from, to) {
  const chunks = [];
  const output = new Writable({ write: (chunk, _, done) => (chunks.push(Buffer.from(chunk)), done()) });
  const input = Readable.from([lines.join('\n')]);
  const { warnings } = await convert({
    input,
    output,
    mapper,
    from,
    to,
    inputFormat: 'ndjson',
    outputFormat: 'ndjson',
  });
  return { lines: Buffer.concat(chunks).toString().trimEnd().split('\n'), warnings };
}

/** Parses JSON without rounding: `1.0E2` and `100` are the same, and 2^53 + 1 stays. */
export const exactly = (json) =>
  JSON.parse(
    json.replace(/"(?:\\.|[^"\\])*"|-?\d[\d.eE+-]*/g, (token) =>
      token.startsWith('"')
        ? token
        : `{"#":"${formatExact(parseExact(token)).replace(/\.0*$|(\.\d*?)0+$/, '$1')}"}`,
    ),
  );
