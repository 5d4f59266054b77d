// Usage: node duckdb-job.mjs FILE.sql THREADS. Statements stand between lines of two dashes, and share the threads.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

// `import` would first scan every file of this CommonJS package for its exports.
const { DuckDBInstance } = createRequire(import.meta.url)('@duckdb/node-api');

const [file, threads] = process.argv.slice(2);
const statements = readFileSync(file, 'utf8').split('\n--\n');
const instance = await DuckDBInstance.create(':memory:', { threads, autoinstall_known_extensions: 'false' });
async function work() {
  const connection = await instance.connect();
  for (let next; (next = statements.shift());) await connection.run(next);
}
await Promise.all(Array.from({ length: Math.min(Number(threads), statements.length) }, work));
