// Whole processes on every file job, beside DuckDB and Polars.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { JOBS } from '../jobs/index.mjs';
import { commandsOf, outputsOf } from '../jobs/set-up.mjs';
import { THREADS } from '../measure/commands.mjs';
import { raceToFile } from '../measure/files.mjs';
import { inFreshProcess } from '../measure/processes.mjs';
import { installPolars } from '../peers/polars/install.mjs';
import { count, figure } from '../report/numbers.mjs';

const SET_UP = new URL('../jobs/set-up.mjs', import.meta.url);
const PEERS = ['DuckDB', 'Polars'];

export const prepare = installPolars;

export default async function* ({ quick, folder }) {
  const sizes = await writeJobs(folder, quick ? 100 : 1);
  const results = [];
  for (const [name, { title, exitCode }] of Object.entries(JOBS)) {
    const cwd = join(folder, name);
    const output = outputsOf(name).map((file) => join(cwd, file));
    const settings = { output, cwd, rounds: quick ? 1 : 5, exitCodes: { Fieldcast: exitCode } };
    results.push({ title, size: sizes[name], race: await raceToFile(commandsOf(name, THREADS), settings) });
    rmSync(cwd, { recursive: true });
  }
  yield speedTable(results);
  yield timeTable(results);
}

/** Gives each job's size. Nothing is timed meanwhile, so all cores write. */
async function writeJobs(folder, divisor) {
  const [waiting, sizes] = [Object.keys(JOBS).reverse(), {}];
  async function work() {
    for (let name; (name = waiting.shift());)
      sizes[name] = await inFreshProcess(
        SET_UP,
        'writeJob',
        name,
        join(folder, name),
        JOBS[name].rows / divisor,
      );
  }
  await Promise.all(Array.from({ length: THREADS }, work));
  return sizes;
}

function speedTable(results) {
  const gains = results.map(({ race }) => {
    const byPeer = PEERS.map((peer) => race[peer] && race[peer].seconds.value / race.Fieldcast.seconds.value);
    return [...byPeer, Math.min(...byPeer.filter(Boolean))];
  });
  const line = (name, ratios) => [name, ...ratios.map((ratio) => (ratio ? `${figure(ratio)}×` : ''))];
  const overAll = (summarise) =>
    gains[0].map((_, column) => summarise(gains.flatMap((each) => each[column] ?? [])));
  const geometricMean = (values) => values.reduce((product, value) => product * value) ** (1 / values.length);
  return {
    title: `Fieldcast's speed as a multiple of each peer's, on ${THREADS} threads`,
    grid: [
      ['', ...PEERS, 'the faster of them'],
      line('Geometric mean', overAll(geometricMean)),
      line(
        'Worst case',
        overAll((values) => Math.min(...values)),
      ),
      ...results.map(({ title }, at) => line(title, gains[at])),
    ],
  };
}

function timeTable(results) {
  const contenders = ['Fieldcast', ...PEERS];
  const cell = ({ seconds, peakMiB }) =>
    `${figure(seconds.value)} s${seconds.range ? ` (${seconds.range.map(figure).join('–')})` : ''}, ${count(peakMiB.value)} MiB`;
  return {
    title: 'Time, its range, and peak resident memory',
    grid: [
      ['', 'input', ...contenders],
      ...results.map(({ title, size, race }) => [
        title,
        `${count(size / 1e6)} MB`,
        ...contenders.map((name) => (race[name] ? cell(race[name]) : '')),
      ]),
    ],
  };
}
