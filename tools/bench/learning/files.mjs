import { closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { chance } from './chance.mjs';

const EDITED_EVERY = 700;

const cell = (value) => (/[",\n]/.test(value) ? `"${value.replaceAll('"', '""')}"` : value);
export const csvLine = (values) => values.map((value) => cell(String(value))).join(',');

export function writeLines(path, lines) {
  const file = openSync(path, 'w');
  for (let at = 0; at < lines.length; at += 10_000)
    writeSync(file, `${lines.slice(at, at + 10_000).join('\n')}\n`);
  closeSync(file);
  return path;
}

/** The rows of a CSV file, header first. */
export function readCsv(path) {
  const rows = [[]];
  const text = readFileSync(path, 'utf8');
  for (const [, quoted, bare, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^,\n]*))(,|\n)/gy)) {
    rows.at(-1).push(quoted?.replaceAll('""', '"') ?? bare);
    if (end === '\n') rows.push([]);
  }
  return rows.slice(0, -1);
}

/** One night of a system: its input, and what it writes. `edits` lets a clerk change one value now and then. */
export function writeNight(system, stem, { size, seed, edits = false }) {
  const random = chance(seed);
  const [inputs, outputs] = [[], []];
  let header;
  for (let at = 0; at < size; at++) {
    const record = system.record(random, at);
    if (at === 0 && !system.inputFormat) inputs.push(csvLine(Object.keys(record)));
    inputs.push(system.inputFormat ? JSON.stringify(record) : csvLine(Object.values(record)));
    const result = system.convert(record, random);
    if (!result) continue;
    if (edits && system.edited && at % EDITED_EVERY === 1)
      result[system.edited] = `${random.int(1, 9000)}.00`;
    header ??= csvLine(Object.keys(result));
    outputs.push({
      order: result[system.sortBy],
      line: Buffer.from(csvLine(Object.values(result))).toString(),
    });
  }
  if (system.sortBy) outputs.sort((a, b) => (a.order < b.order ? -1 : Number(a.order > b.order)));
  if (system.isReversed) outputs.reverse();
  return {
    input: writeLines(`${stem}-input.${system.inputFormat ?? 'csv'}`, inputs),
    legacy: writeLines(`${stem}-legacy.csv`, [header, ...outputs.map(({ line }) => line)]),
  };
}
