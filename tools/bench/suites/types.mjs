// A model of 10,000 Java classes: checking it, converting one pair from it, and using very many of its pairs.
import { loadModel } from '@fieldcast/core';
import { importJava } from '@fieldcast/schema-java';
import assert from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIELDCAST } from '../measure/commands.mjs';
import { heapMiB } from '../measure/in-memory.mjs';
import { inFreshProcess, runProcess } from '../measure/processes.mjs';
import { interleave, summarise } from '../measure/rounds.mjs';
import { count } from '../report/numbers.mjs';
import { mapperWith } from '../workload/fieldcast.mjs';
import {
  classNameOf,
  FIELD_COUNT,
  nthPair,
  sampleOf,
  typeNameOf,
  writeClasses,
} from '../workload/java-classes.mjs';

// Running a mapper makes V8 compile its functions, which would double the time of the suite.
const RUN_EVERY = 50;

export default async function* ({ quick, folder }) {
  const [classes, pairs] = quick ? [100, 200] : [10_000, 100_000];
  const model = join(folder, 'java');
  writeClasses(model, classes);

  const check = await runProcess([FIELDCAST, 'check', '--model', model, '--json']);
  const { ok, types } = JSON.parse(check.output);
  assert.deepStrictEqual({ ok, types }, { ok: true, types: classes });
  const { seconds } = await interleave(quick ? 1 : 5, { seconds: () => convertOne(folder, model, classes) });
  yield {
    title: `${count(classes)} Java classes of ${FIELD_COUNT} fields, whole process`,
    rows: [
      { name: 'fieldcast check', value: check.seconds, unit: 's' },
      { name: 'fieldcast check, peak memory', value: check.peakMiB, unit: 'MiB' },
      { name: 'fieldcast convert, one record of one pair', ...summarise(seconds), unit: 's' },
    ],
  };

  const { early, late, each } = await inFreshProcess(import.meta.url, 'compilePairs', {
    model,
    classes,
    pairs,
  });
  yield {
    title: `${count(pairs)} different pairs of them through the default cache`,
    rows: [
      { name: 'Compiling a pair', value: each, unit: 'ms' },
      { name: `Heap after ${count(classes)} pairs`, value: early, unit: 'MiB' },
      {
        name: `Heap after ${count(pairs)} pairs`,
        value: late,
        unit: 'MiB',
        ratio: late / early,
        of: 'the heap before',
      },
    ],
  };
}

async function convertOne(folder, model, classes) {
  const [from, to] = nthPair(classes / 2, classes);
  const input = join(folder, 'one.ndjson');
  writeFileSync(input, `${JSON.stringify(sampleOf(from))}\n`);
  const pair = ['--model', model, '--from', classNameOf(from), '--to', classNameOf(to)];
  const { seconds, output } = await runProcess([FIELDCAST, 'convert', input, ...pair]);
  // Loosely, since a decimal is text in memory and may be bare digits in JSON.
  assert.deepEqual(JSON.parse(output), sampleOf(to));
  return seconds;
}

/** The heap once every class has been met, and at the end. */
export function compilePairs({ model: path, classes, pairs }) {
  const model = loadModel(importJava(path));
  const mapper = mapperWith();
  const start = performance.now();
  let early;
  for (let n = 0; n < pairs; n++) {
    const [from, to] = nthPair(n, classes);
    const { map } = mapper.compile(model.type(typeNameOf(from)), model.type(typeNameOf(to)));
    if (n % RUN_EVERY === 0) assert.deepStrictEqual(map(sampleOf(from)), sampleOf(to));
    if (n + 1 === classes) early = heapMiB();
  }
  const each = (performance.now() - start) / pairs;
  const late = heapMiB();
  // This also keeps the model and the cache alive until the heap has been measured.
  assert.deepStrictEqual([mapper.cache.statistics().misses, model.typeNames.length], [pairs, classes]);
  return { early, late, each };
}
