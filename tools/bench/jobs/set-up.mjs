// Writes a job's files, and gives each contender's command.
import { createWriteStream, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { createGzip } from 'node:zlib';
import { FIELDCAST } from '../measure/commands.mjs';
import { JOBS } from './index.mjs';

const inPeers = (path) => fileURLToPath(new URL(`../peers/${path}`, import.meta.url));

/** Gives the size of the text, before any packing. */
export async function writeJob(name, folder, rows) {
  const job = JOBS[name];
  const write = (file, content) => writeFileSync(join(folder, file), JSON.stringify(content));
  mkdirSync(join(folder, 'out'), { recursive: true });
  writeFileSync(join(folder, 'duckdb.sql'), job.duckdb());
  write('fieldcast.config.json', { model: 'model.json', ...job.config });
  if (!job.pairs) {
    write('model.json', job.model());
    return writeLines(join(folder, job.input), job.lines(rows), job.encoding);
  }
  const pairs = job.pairs();
  const types = pairs.flatMap(({ model }, at) =>
    Object.entries(model().types).map(([type, fields]) => [type + at, fields]),
  );
  write('model.json', { ...pairs[0].model(), types: Object.fromEntries(types) });
  write('batch.json', {
    jobs: pairs.map(({ input, output }, at) => ({ input, output, from: `Source${at}`, to: `Target${at}` })),
  });
  for (const { input, lines } of pairs) await writeLines(join(folder, input), lines(rows / pairs.length));
  return pairs.reduce((sum, { input }) => sum + statSync(join(folder, input)).size, 0);
}

async function writeLines(path, lines, encoding) {
  let size = 0;
  function* pieces() {
    let text = '';
    const take = () => {
      const bytes = Buffer.from(text, encoding);
      [size, text] = [size + bytes.length, ''];
      return bytes;
    };
    for (const line of lines) if ((text += line).length >= 1 << 20) yield take();
    yield take();
  }
  // Flushed now, so that the disk is not still busy with it while something is timed.
  await pipeline(
    pieces(),
    ...(path.endsWith('.gz') ? [createGzip()] : []),
    createWriteStream(path, { flush: true }),
  );
  return size;
}

/** Node's arguments, by contender. They run in the job's folder. */
export function commandsOf(name, threads) {
  const { pairs, input, output, from, to, flags, polars } = JOBS[name];
  const own = pairs
    ? ['batch', 'batch.json', '--force']
    : ['convert', input, '--from', from, '--to', to, '-o', output, ...flags];
  return {
    Fieldcast: [FIELDCAST, ...own, '-q'],
    DuckDB: [inPeers('duckdb-job.mjs'), 'duckdb.sql', String(threads)],
    ...(polars && { Polars: [inPeers('polars/run.mjs'), name, '.', String(threads)] }),
  };
}

export const outputsOf = (name) => JOBS[name].pairs?.().map(({ output }) => output) ?? [JOBS[name].output];
