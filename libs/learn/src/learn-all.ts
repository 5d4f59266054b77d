// Every pair of a run, and the vocabulary that they have in common.
import { failureOf } from '@fieldcast/compare/learning';
import { loadModel, type ModelFile } from '@fieldcast/core';
import type { Project, Setup } from '@fieldcast/project';
import { setImmediate } from 'node:timers/promises';
import type { Job } from './captures/capture';
import { asListed } from './config/learnt-config';
import { entriesUsedBy, usesIn, vocabularyOf } from './config/vocabulary';
import { learnPair, type Lesson, type PairTask } from './learn-pair';
import type { LearnOptions } from './options';
import { type ListedPair, type Overrides, tidy } from './overrides';
import { outcomeOf } from './report/outcome';
import type { LearntPair } from './result';
import { forTrials, type Vocabulary } from './subject';

export interface Learnt {
  readonly result: LearntPair;
  /** These three are absent if it stopped. */
  readonly lesson?: Lesson;
  readonly listed?: ListedPair;
  readonly model?: ModelFile;
}

const DEFAULT_EXAMPLES = 10;
/** Where each stage starts and ends, as shares of a pair's time. */
const STAGES = { reading: [0, 0.3], searching: [0.3, 0.6], verifying: [0.6, 1] } as const;

const missesOf = ({ result }: Learnt) =>
  result.error
    ? Infinity
    : [...result.fields, ...(result.filter ? [result.filter] : [])].reduce(
        (sum, { kind, checked, agreeing }) =>
          sum + (kind === 'unexplained' ? result.records.input : checked - agreeing),
        0,
      );

export async function learnAll(
  setup: Setup | Project,
  jobs: readonly Job[],
  options: LearnOptions,
): Promise<{ lessons: Learnt[]; vocabulary: Vocabulary }> {
  const byPair = new Map<string, [Job, ...Job[]]>();
  for (const job of jobs) {
    const name = JSON.stringify([job.from, job.to]);
    byPair.set(name, byPair.has(name) ? [...byPair.get(name)!, job] : [job]);
  }
  const groups = [...byPair.values()];
  const trials = forTrials(setup);
  let done = 0;
  const run = (at: number, withWords: Setup) => {
    const [{ from, to }] = groups[at]!;
    const pause: PairTask['pause'] = async (stage, read, share) => {
      const [start, end] = STAGES[stage];
      done = Math.max(done, (at + start + (end - start) * Math.min(1, share)) / groups.length);
      options.onProgress?.({ pair: `${from} → ${to}`, stage, read, done });
      // `compare` heeds the signal itself while it verifies.
      if (stage === 'verifying') return;
      await setImmediate();
      options.signal?.throwIfAborted();
    };
    return learnOne(setup, { setup: withWords, jobs: groups[at]!, pause }, trials, options);
  };

  const plain: Learnt[] = [];
  for (const at of groups.keys()) plain.push(await run(at, trials));
  for (const { result } of plain) result.warnings.forEach((warning) => options.onWarning?.(warning));

  // An entry stays only if every pair that has such a tail is explained as well with it as without.
  let vocabulary = vocabularyOf(plain.flatMap(({ lesson }) => (lesson ? usesIn(lesson, trials) : [])));
  for (;;) {
    const withWords = forTrials(setup, vocabulary);
    const [lessons, harmful] = [[...plain], new Set<string>()];
    for (const [at, before] of plain.entries()) {
      const used = before.lesson ? entriesUsedBy(before.lesson, vocabulary) : [];
      if (used.length === 0) continue;
      const after = (lessons[at] = await run(at, withWords));
      if (missesOf(after) > missesOf(before)) used.forEach((tail) => harmful.add(tail));
    }
    if (harmful.size === 0) return { lessons, vocabulary };
    vocabulary = Object.fromEntries(Object.entries(vocabulary).filter(([tail]) => !harmful.has(tail)));
  }
}

async function learnOne(
  user: Setup | Project,
  task: Pick<PairTask, 'setup' | 'jobs' | 'pause'>,
  { mapper: guard }: Setup,
  options: LearnOptions,
): Promise<Learnt> {
  const started = performance.now();
  const [job] = task.jobs;
  const about = () => ({
    from: job.from,
    to: job.to,
    files: task.jobs.map(({ input, legacy }) =>
      'manifest' in options
        ? { input, legacy }
        : { input: nameOf(options.input), legacy: nameOf(options.legacy) },
    ),
    seconds: Math.round(performance.now() - started) / 1000,
  });
  try {
    const known = 'model' in user ? user.pairReference(job.from, job.to) : undefined;
    const present = (('model' in user && user.pairOptions(job.from, job.to)) || {}) as Overrides;
    const lesson = await learnPair({
      ...task,
      present,
      types: known ? { model: known.modelFile } : { guard },
    });
    const isStrict = user.config.mapper?.unusedSource === 'error';
    const overrides = isStrict ? withUnusedIgnored(lesson, job.from) : lesson.overrides;
    const listed = asListed(
      user,
      { from: known?.from ?? job.from, to: known?.to ?? job.to, ...overrides },
      present,
    );
    return {
      lesson,
      listed,
      model: lesson.model,
      result: { ...about(), ...outcomeOf(lesson, options.examples ?? DEFAULT_EXAMPLES) },
    };
  } catch (thrown) {
    if (!('manifest' in options)) throw thrown;
    const error = failureOf(thrown, job);
    return {
      result: {
        ...about(),
        status: 'error',
        error,
        key: [],
        records: { input: 0, legacy: 0 },
        fields: [],
        others: [],
        warnings: [],
      },
    };
  }
}

/** For a config under which a source field that nothing reads is an error. */
function withUnusedIgnored({ model, overrides, fields, filter }: Lesson, from: string): Overrides {
  const reads = [...fields.values(), ...(filter ? [filter] : [])].flatMap((explanation) => explanation.reads);
  const isUnused = (name: string) => !reads.some((path) => path === name || path.startsWith(`${name}.`));
  const unused = loadModel(model)
    .type(from)
    .fields.map(({ name }) => name)
    .filter(isUnused);
  const ignored = Object.fromEntries(
    unused.map((name) => [name, { ...overrides.sourceFields?.[name], ignore: true }]),
  );
  return tidy({ ...overrides, sourceFields: { ...overrides.sourceFields, ...ignored } });
}

const nameOf = (file: unknown) => (typeof file === 'string' ? file : '-');
