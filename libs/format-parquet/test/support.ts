import { DuckDBInstance } from '@duckdb/node-api';
import { convert } from '@fieldcast/io';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parquet } from '../src';

const folder = mkdtempSync(join(tmpdir(), 'fieldcast-parquet-'));
const database = DuckDBInstance.create(':memory:', { threads: '1', autoinstall_known_extensions: 'false' });
let files = 0;
afterAll(async () => {
  (await database).closeSync();
  rmSync(folder, { recursive: true });
});

/** A new file's path. With content, the file is written. */
export function newFile(extension, content?) {
  const path = join(folder, `${++files}.${extension}`);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

export async function query(sql) {
  const connection = await (await database).connect();
  try {
    return (await connection.runAndReadAll(sql)).getRowsJson();
  } finally {
    connection.closeSync();
  }
}

export async function writtenByDuckDb(select, options = '') {
  const path = newFile('parquet');
  await query(`COPY (${select}) TO '${path}' (FORMAT parquet ${options && `, ${options}`})`);
  return path;
}

export const columnTypes = async (path) => (await query(`DESCRIBE FROM '${path}'`)).map(([, type]) => type);

/** How many rows are in one file and not at the same place in the other. */
export async function differences(one, other) {
  const rows = (path) => `FROM read_parquet('${path}', file_row_number = true)`;
  const [[count]] = await query(
    `SELECT count(*) FROM ((${rows(one)} EXCEPT ${rows(other)}) UNION ALL (${rows(other)} EXCEPT ${rows(one)}))`,
  );
  return Number(count);
}

export function open(path) {
  const bytes = readFileSync(path);
  const read = (position, length) => Buffer.from(bytes.subarray(position, position + length));
  return parquet.open({ file: path, path, size: bytes.length, options: {}, read, warn() {} });
}

/** Converts the type `Row` to itself. It is given as a model, as its fields, or by the file's own schema. */
export async function copy(input, extension, { fields, model, ...options } = {}) {
  const types = model ?? (fields ? { types: { Row: fields } } : open(input).model('Row'));
  const [output, rejects] = [newFile(extension), newFile('ndjson')];
  const pair = { model: newFile('json', JSON.stringify(types)), config: false, from: 'Row', to: 'Row' };
  const summary = await convert({ input, output, rejects, ...pair, ...options });
  const lines = (path) => readFileSync(path, 'utf8').split('\n').slice(0, -1);
  return {
    ...summary,
    output,
    lines: lines(output),
    rejects: lines(rejects).map((line) => JSON.parse(line)),
  };
}
