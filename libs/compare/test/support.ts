import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { compare } from '../src/compare';

export const folder = mkdtempSync(join(tmpdir(), 'fieldcast-compare-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

export function write(name, content) {
  const path = join(folder, name);
  writeFileSync(
    path,
    typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content),
  );
  return path;
}

export const ndjson = (records) => records.map((record) => `${JSON.stringify(record)}\n`).join('');

const fileOf = (name, content) =>
  Array.isArray(content) ? write(`${name}.ndjson`, ndjson(content)) : write(`${name}.txt`, content);

/** Options for a pair A → B. Files are lists of records, or text in any format. */
export function setUp({
  from,
  to = from,
  types = {},
  enums = {},
  pair = undefined,
  input,
  legacy,
  ...options
}) {
  return {
    model: write('model.json', { enums, types: { A: from, B: to, ...types } }),
    config: pair ? write('config.json', { pairs: [{ from: 'A', to: 'B', ...pair }] }) : false,
    from: 'A',
    to: 'B',
    input: fileOf('input', input),
    legacy: fileOf('legacy', legacy),
    ...options,
  };
}

/** Compares by the general path and by the byte converters, which must find the same. */
export async function run(scenario) {
  const options = setUp(scenario);
  const [general] = (await compare({ ...options, shortCuts: 'none' })).comparisons;
  const [bytePath] = (await compare({ ...options, shortCuts: 'all', threads: scenario.threads ?? 1 }))
    .comparisons;
  expect({ ...bytePath, seconds: 0 }).toEqual({ ...general, seconds: 0 });
  return bytePath;
}

/** Each group as `field cause count`. */
export const outline = ({ groups }) =>
  groups
    .map(({ field, cause, offset, count }) => [field, cause, offset, count].filter(Boolean).join(' '))
    .sort();

export const harness = (args, options = {}) =>
  spawnSync(
    process.execPath,
    [join(__dirname, '../../../apps/harness/bin/fieldcast-harness.js'), 'compare', ...args],
    {
      cwd: folder,
      encoding: 'utf8',
      ...options,
    },
  );
