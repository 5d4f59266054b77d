// Rewrites first-calls.json: by package, the functions that most of some unlike jobs call. Build before and after.
// A stale list only costs a few milliseconds at the start.
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { commandsOf, writeJob } from '../bench/jobs/set-up.mjs';
import { withTemporaryFolder } from '../bench/measure/files.mjs';

const JOBS = ['ordersCsv', 'trips', 'people', 'eventsNdjson'];
/** Without the byte path, and with it. */
const ROWS = [10, 2000];

/** The names of the functions that the job called, by package. */
async function callsOf(job, rows, folder) {
  await writeJob(job, folder, rows);
  const env = { ...process.env, NODE_V8_COVERAGE: join(folder, 'coverage') };
  execFileSync(process.execPath, commandsOf(job, 1).Fieldcast, { cwd: folder, env, stdio: 'ignore' });
  const [file] = readdirSync(env.NODE_V8_COVERAGE);
  const calls = {};
  for (const { url, functions } of JSON.parse(readFileSync(join(env.NODE_V8_COVERAGE, file), 'utf8'))
    .result) {
    const name = /\/(?:libs|apps)\/([\w-]+)\/dist\//.exec(url)?.[1];
    if (!name) continue;
    const code = readFileSync(new URL(url), 'utf8');
    calls[name] ??= new Set();
    for (const { functionName, ranges } of functions) {
      const [{ count, startOffset }] = ranges;
      if (functionName && count > 0 && /^(async )?function/.test(code.slice(startOffset, startOffset + 16)))
        calls[name].add(functionName);
    }
  }
  return calls;
}

const runs = [];
for (const job of JOBS)
  for (const rows of ROWS) runs.push(await withTemporaryFolder((folder) => callsOf(job, rows, folder)));

const lists = [...new Set(runs.flatMap(Object.keys))].sort().map((name) => {
  const loading = runs.flatMap((calls) => calls[name] ?? []);
  const isUsual = (called) => loading.filter((calls) => calls.has(called)).length * 2 >= loading.length;
  const names = [...new Set(loading.flatMap((calls) => [...calls]))].filter(isUsual);
  return [`@fieldcast/${name}`, names.sort().join(' ')];
});
writeFileSync(
  new URL('first-calls.json', import.meta.url),
  `${JSON.stringify(Object.fromEntries(lists), null, 2)}\n`,
);
