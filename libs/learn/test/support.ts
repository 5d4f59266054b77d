import { convert } from '@fieldcast/io';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { learn } from '../src';
import { seededRandom } from '../src/search/counting';

export const folder = mkdtempSync(join(tmpdir(), 'fieldcast-learn-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

export const random = seededRandom();
export const pick = (values) => values[random(values.length)];
export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

let files = 0;
export const fresh = (name) => join(folder, `${files++}-${name}`);

const cell = (value) => (/[",]/.test(value) ? `"${value.replaceAll('"', '""')}"` : (value ?? ''));
export const csv = (records) =>
  [Object.keys(records[0]), ...records.map(Object.values)].map((row) => `${row.map(cell)}\n`).join('');

/** Records go into CSV or NDJSON, by the name. Anything else is JSON. */
export function write(name, content) {
  const path = fresh(name);
  const lines = () => content.map((record) => `${JSON.stringify(record)}\n`).join('');
  writeFileSync(
    path,
    name.endsWith('.csv') ? csv(content) : name.endsWith('.ndjson') ? lines() : JSON.stringify(content),
  );
  return path;
}

export async function learnFrom(inputs, results, { format = 'csv', ...options } = {}) {
  const report = await learn({
    input: write(`in.${format}`, inputs),
    legacy: write(`out.${format}`, results),
    output: fresh('learnt'),
    config: false,
    ...options,
  });
  const [pair] = report.pairs;
  const config = JSON.parse(readFileSync(report.config, 'utf8'));
  return {
    report,
    pair,
    config,
    fields: Object.fromEntries(pair.fields.map((field) => [field.field, field])),
  };
}

/** What the config that was written makes of other records, as the text of a file. */
export async function convertWith(
  { config, pairs: [{ from, to }] },
  inputs,
  format = 'csv',
  types = { from, to },
) {
  const output = fresh(`ours.${format}`);
  await convert({ input: write(`new.${format}`, inputs), output, config, ...types, onWarning() {} });
  return readFileSync(output, 'utf8');
}
