// Usage: node run.mjs JOB FOLDER THREADS
import { createRequire } from 'node:module';
import { JOBS } from '../../jobs/index.mjs';

const [name, folder, threads] = process.argv.slice(2);
process.env.POLARS_MAX_THREADS = threads;
const pl = createRequire(import.meta.url)('nodejs-polars');
process.chdir(folder);
await JOBS[name].polars(pl);
