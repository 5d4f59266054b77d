import { createMapper, schema } from '@fieldcast/core';
import { spell, wordingOf } from '@fieldcast/project/messages';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { optionNames } from '../../../apps/command/src/flag-table';
import { convertPair } from '../src/pipeline/run';
import { loadSetup } from '../../project/src/project';

export const PROPERTY = { seed: 20240315, numRuns: 150 };

/** A folder that is removed after the test file. `path(name, content)` also writes the file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'fieldcast-io-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  const path = (name, content?) => {
    if (content !== undefined) {
      const isData = typeof content === 'string' || Buffer.isBuffer(content);
      writeFileSync(join(folder, name), isData ? content : JSON.stringify(content));
    }
    return join(folder, name);
  };
  return { folder, path };
}

export function collector() {
  const pieces = [];
  const stream = new Writable({ write: (piece, _, done) => done(void pieces.push(piece)) });
  return { stream, bytes: () => Buffer.concat(pieces), text: () => Buffer.concat(pieces).toString() };
}

export function inPieces(content, size) {
  const bytes = Buffer.from(content);
  const count = Math.ceil(bytes.length / size);
  return Readable.from(Array.from({ length: count }, (_, at) => bytes.subarray(at * size, (at + 1) * size)));
}

export const parseLines = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

const setup = loadSetup({ config: false });

/** Converts content from a type (or its fields) to itself, or to `to`. The output is NDJSON by default. */
export async function run(type, content, { to, keep, pieceBytes = 1 << 16, ...options } = {}) {
  const { rules } = await setup;
  const mapper = createMapper({ rules: rules.map(({ rule }) => rule) });
  const from = Array.isArray(type.fields) ? type : schema('Row', type);
  const target = to ? schema('Target', to) : from;
  const [output, rejects] = [collector(), collector()];
  const summary = await convertPair(
    { mapper, from, to: target, compiled: mapper.compile(from, target) },
    {
      input: inPieces(content, pieceBytes),
      output: output.stream,
      rejects: keep ? rejects.stream : undefined,
      outputFormat: 'ndjson',
      optionNames,
      ...options,
    },
  );
  return { ...summary, bytes: output.bytes(), text: output.text(), rejects: parseLines(rejects.text()) };
}

export const records = async (type, content, options?) =>
  parseLines((await run(type, content, options)).text);

export const failure = (type, content, options?) =>
  run(type, content, options).then(
    ({ text }) => Promise.reject(new Error(`Expected a failure, but got ${text}`)),
    (error) => Object.assign(error, { message: spell(wordingOf(error), optionNames) }),
  );
