// Jobs run here, on threads, so that the main thread is always free to renew their locks.
import { checkInputUnchanged, convertFile, type Failed, failureOf, fileOptionsIn } from '@fieldcast/batch';
import { convertRange, type Pair } from '@fieldcast/io/jobs';
import { existsSync } from 'node:fs';
import {
  JOB_VERSION,
  type JobData,
  type PartCounts,
  type PartJob,
  type FileJob,
  type MergeJob,
} from '../jobs';
import { merge } from '../storage/merge';
import { MissingPart, writePart } from '../storage/part-file';
import { split } from '../storage/split';
import { WorkFolder } from '../storage/work-folder';
import { loadOwn, pairFor, type WorkerFacts } from '../worker/pairs';
import { jobFailureOf, RefusedJob } from '../worker/failures';
import { confineTo } from '../worker/roots';

export interface Task {
  readonly job: JobData;
  readonly facts: WorkerFacts;
}

export interface Flow {
  readonly parts: readonly PartJob[];
  readonly merge: MergeJob;
}

export type TaskResult = { readonly counts?: PartCounts; readonly flow?: Flow } | Failed;

export async function warmUp(facts: WorkerFacts): Promise<void> {
  await loadOwn(facts, { types: {} });
}

export const runJob = (task: Task): Promise<TaskResult> => run(task).catch(jobFailureOf);

async function run({ job: sent, facts }: Task): Promise<TaskResult> {
  if (sent.version !== JOB_VERSION || !['file', 'part', 'merge'].includes(sent.kind))
    throw new RefusedJob('the job comes from another version of Fieldcast. Install the same one everywhere.');
  // Any other option might name a file.
  const job = {
    ...sent,
    conversion: { ...sent.conversion, options: fileOptionsIn(sent.conversion.options) },
  };
  const allow = confineTo(facts.roots);
  const { input, output, rejects = output } = job.conversion;
  for (const path of [input, output, rejects]) allow(path);
  const folder = new WorkFolder(output, job.id, allow);
  folder.checkWanted();
  const pair = await pairFor(job, folder, facts);
  if (folder.readOutcome()) return {};
  try {
    if (job.kind === 'part') return { counts: await convertPart(pair, job, folder) };
    const flow = job.kind === 'file' && (await planFlow(pair, job));
    if (flow) return { flow };
    await folder.writeOutcome(
      await (job.kind === 'merge' ? merge(pair, job, folder) : convertWhole(pair, job, folder)),
    );
  } catch (error) {
    // Without an outcome, the submitter sends the flow again, and the parts that exist are kept.
    if (error instanceof MissingPart) return {};
    // Another try would meet the same data. The message quotes it, so it stays out of Redis.
    const failure = failureOf(error, job.conversion.optionNames);
    if (failure.error.name !== 'DataError') throw error;
    await folder.writeOutcome(failure);
  }
  return {};
}

async function planFlow(pair: Pair, job: FileJob): Promise<Flow | undefined> {
  checkInputUnchanged(job.conversion);
  const found = await split(pair, job);
  if (!found) return undefined;
  const parts = [...found.parts];
  return { parts, merge: found.merging(parts.length) };
}

function convertWhole(pair: Pair, { conversion }: FileJob, folder: WorkFolder) {
  const beforeCommit = () => {
    checkInputUnchanged(conversion);
    folder.checkWanted();
  };
  return convertFile(pair, conversion, { beforeCommit, onProgress: () => folder.checkWanted() });
}

async function convertPart(pair: Pair, job: PartJob, folder: WorkFolder): Promise<PartCounts> {
  const { conversion, layout, index, start, end } = job;
  const counts = { records: 0, bytes: end - start };
  const path = folder.part(index);
  if (existsSync(path)) return counts;
  checkInputUnchanged(conversion);
  await writePart(path, async (receive) => {
    await convertRange(pair, layout, { path: conversion.input, start, end }, (output, report) => {
      counts.records += report.records;
      return receive(output, report);
    });
    checkInputUnchanged(conversion);
  });
  return counts;
}
