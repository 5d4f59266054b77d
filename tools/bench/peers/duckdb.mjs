// Usage: node duckdb.mjs QUERY.sql INPUT OUTPUT THREADS
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// `import` would first scan every file of this CommonJS package for its exports.
const { DuckDBInstance } = createRequire(import.meta.url)('@duckdb/node-api');

const [query, INPUT, OUTPUT, threads] = process.argv.slice(2);
const paths = { INPUT, OUTPUT };
const sql = readFileSync(query, 'utf8').replace(
  /'(INPUT|OUTPUT)'/g,
  (_, name) => `'${paths[name].replaceAll("'", "''")}'`,
);

const instance = await DuckDBInstance.create(':memory:', { threads, autoinstall_known_extensions: 'false' });
await (await instance.connect()).run(sql);
