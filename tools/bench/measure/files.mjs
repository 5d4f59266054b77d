// Temporary folders, input files, and races between processes that write a file.
import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { runProcess } from './processes.mjs';
import { interleave, summarise } from './rounds.mjs';

const ORDERS = fileURLToPath(new URL('../workload/orders.mjs', import.meta.url));
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'];

/** Calls `use` with a new folder, which is deleted afterwards, also after a failure or Ctrl-C. */
export async function withTemporaryFolder(use) {
  const folder = mkdtempSync(join(tmpdir(), 'fieldcast-bench-'));
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  const stop = (signal) => {
    remove();
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    return await use(folder);
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
    remove();
  }
}

/** Writes the standard workload as `csv` or `ndjson`, and returns the file's path. */
export async function writeOrders(folder, count, format) {
  const path = join(folder, `orders-${count}.${format}`);
  // Flushed now, so that the disk is not still busy with it while something is timed.
  const read = (stdout) => pipeline(stdout, createWriteStream(path, { flush: true }));
  await runProcess([ORDERS, String(count), format], { read });
  return path;
}

export async function digestOf(chunks) {
  const hash = createHash('sha256');
  for await (const chunk of chunks) hash.update(chunk);
  return hash.digest('hex');
}

export const digestOfFile = (path) => digestOf(createReadStream(path, { highWaterMark: 1 << 20 }));

/**
 * Races `{ name: node arguments }`, which all write `output`, a file or several. An untimed run of each must give
 * the same bytes. Returns `{ name: { seconds, peakMiB, digest } }`, the first two as `{ value, range }`.
 */
export async function raceToFile(commands, { output, rounds, cwd, exitCodes = {} }) {
  const [entries, files] = [Object.entries(commands), [output].flat()];
  const run = (name) => runProcess(commands[name], { cwd, exitCode: exitCodes[name] });
  const remove = () => files.forEach((file) => rmSync(file, { force: true }));
  let expected;
  for (const [name] of entries) {
    await run(name);
    const digest = (await Promise.all(files.map(digestOfFile))).join();
    remove();
    if (digest !== (expected ??= digest))
      throw new Error(`${name} and ${entries[0][0]} write different files.`);
  }

  const results = await interleave(
    rounds,
    Object.fromEntries(entries.map(([name]) => [name, () => run(name).finally(remove)])),
  );
  return Object.fromEntries(
    Object.entries(results).map(([name, runs]) => [
      name,
      {
        seconds: summarise(runs.map((run) => run.seconds)),
        peakMiB: summarise(runs.map((run) => run.peakMiB)),
        digest: expected,
      },
    ]),
  );
}
