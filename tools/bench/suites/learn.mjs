// `learn`: how much it gets right on records that it did not see, whether it bluffs, and how long it takes.
import { join } from 'node:path';
import claims from '../learning/claims.mjs';
import devices from '../learning/devices.mjs';
import { writeNight } from '../learning/files.mjs';
import orders from '../learning/orders.mjs';
import payroll from '../learning/payroll.mjs';
import { readTasks, scoreSystem, scoreTask } from '../learning/score.mjs';
import { HARNESS } from '../measure/commands.mjs';
import { runProcess } from '../measure/processes.mjs';
import { count } from '../report/numbers.mjs';

const percent = (part, whole) => ({ value: (100 * part) / whole, unit: '%' });

/** `prose` is the path of a file of tasks, which is not part of the project. */
export default async function* ({ quick, folder, prose }) {
  yield await madeUpSystems(folder, quick ? 500 : 5000);
  yield await largeNight(folder, quick ? 10_000 : 1_000_000);
  if (prose) yield await byExample(folder, readTasks(prose).slice(0, quick ? 10 : Infinity));
}

async function madeUpSystems(folder, size) {
  const scores = [];
  for (const [at, system] of [orders, payroll, claims, devices].entries())
    scores.push({ system, ...(await scoreSystem(system, join(folder, `system-${at}`), size)) });
  const total = (of) => scores.reduce((sum, score) => sum + of(score).length, 0);
  const [fields, noise] = [total((score) => score.fields), total(({ system }) => system.noise)];
  return {
    title: `Fields exactly right on ${count(size)} new records, after learning from as many`,
    rows: [
      ...scores.map(({ system, fields: own, wrong }) => ({
        name: system.name,
        ...percent(own.length - wrong.length, own.length),
      })),
      { name: `All ${fields} fields`, ...percent(fields - total(({ wrong }) => wrong), fields) },
      {
        name: `Of ${noise} noise columns, called explained`,
        value: total(({ bluffed }) => bluffed),
        unit: 'columns',
      },
    ],
  };
}

async function largeNight(folder, size) {
  const stem = join(folder, 'large');
  const { input, legacy } = writeNight(orders, stem, { size, seed: 1 });
  // The noise columns make the exit code 1.
  const run = await runProcess(
    [HARNESS, 'learn', input, '--legacy', legacy, '-o', stem, '--no-config', '--json'],
    { exitCode: 1 },
  );
  const { fields, wrong, bluffed } = await scoreSystem(orders, stem, 5000, JSON.parse(run.output));
  return {
    title: `${fields.length + orders.noise.length} fields and ${count(size)} records, in another order, with no key named`,
    rows: [
      { name: 'Time of the whole process', value: run.seconds, unit: 's' },
      { name: 'Peak resident memory', value: run.peakMiB, unit: 'MiB' },
      {
        name: 'Fields exactly right on new records',
        ...percent(fields.length - wrong.length, fields.length),
      },
      { name: 'Noise columns called explained', value: bluffed.length, unit: 'columns' },
    ],
  };
}

async function byExample(folder, tasks) {
  const verdicts = [];
  for (const [at, task] of tasks.entries())
    verdicts.push((await scoreTask(task, join(folder, `task-${at}`))).verdict);
  const share = (wanted, some = verdicts) =>
    percent(some.filter((verdict) => verdict === wanted).length, some.length);
  // The search was developed without the fourth task, the eighth, and so on.
  const unseen = verdicts.filter((_, at) => at % 4 === 3);
  return {
    title: `${tasks.length} PROSE tasks, each learnt from two rows in three`,
    rows: [
      { name: 'All other rows right', ...share('right') },
      { name: 'Called explained, but wrong', ...share('wrong') },
      { name: 'Every fourth task, not used in development: right', ...share('right', unseen) },
      { name: 'The same: called explained, but wrong', ...share('wrong', unseen) },
    ],
  };
}
