// Runs the benchmarks. docs/benchmarks.md tells what they measure and how to add a suite.
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { withTemporaryFolder } from './measure/files.mjs';
import { inFreshProcess } from './measure/processes.mjs';
import { count } from './report/numbers.mjs';
import { describeMachine, writeSection } from './report/page.mjs';

const SUITES = new URL('suites/', import.meta.url);
const RUN_SUITE = new URL('measure/run-suite.mjs', import.meta.url);
const PAGE = new URL('../../docs/benchmarks.md', import.meta.url);

const known = readdirSync(SUITES).flatMap((file) => /^(.+)\.mjs$/.exec(file)?.[1] ?? []);
const USAGE = `Usage: npm run bench -- [SUITE...] [--quick | --write] [--prose FILE]

  SUITE    ${known.join(', ')} (default: all)
  --quick  use small sizes, to check that the suites work
  --write  record the results in docs/benchmarks.md
  --prose  tasks of the PROSE benchmarks, for the suite learn`;

const { suites, quick = false, write, prose } = readArguments();
const failed = [];
console.log(describeMachine());

for (const suite of suites) {
  console.log(`\n== ${suite}`);
  const start = performance.now();
  try {
    const url = String(new URL(`${suite}.mjs`, SUITES));
    // Here, since a suite's own process lacks the certificates that an install may need.
    (await import(url)).prepare?.();
    const tables = await withTemporaryFolder((folder) =>
      inFreshProcess(RUN_SUITE, 'runSuite', url, { quick, folder, prose }),
    );
    if (write) await writeSection(PAGE, suite, tables);
    console.log(`\n${suite} took ${count((performance.now() - start) / 1000)} s.`);
  } catch (error) {
    failed.push(suite);
    console.error(error);
  }
}

if (quick) console.log('\n--quick shows only that the suites work: its figures mean little.');
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(', ')}.`);
  process.exitCode = 1;
}

function readArguments() {
  try {
    const flag = { type: 'boolean' };
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: { quick: flag, write: flag, help: flag, prose: { type: 'string' } },
    });
    if (values.help) {
      console.log(USAGE);
      process.exit();
    }
    const unknown = positionals.find((name) => !known.includes(name));
    if (unknown !== undefined) throw new Error(`There is no suite "${unknown}".`);
    if (values.quick && values.write)
      throw new Error('Figures from --quick are not for the record. Drop it or --write.');
    return { ...values, suites: positionals.length > 0 ? [...new Set(positionals)] : known };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}
