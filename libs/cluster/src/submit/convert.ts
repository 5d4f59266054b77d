import type { ConvertSummary, Progress } from '@fieldcast/io';
import { checkDestinations, checkProjectIsKept } from '@fieldcast/io/output';
import {
  type Conversion,
  fileOptionsIn,
  type Observer,
  type Outcome,
  removeLeftovers,
  stampOf,
} from '@fieldcast/batch';
import { fingerprint, loadProject, UsageError } from '@fieldcast/project';
import { pairOf, warningsOf } from '@fieldcast/io/jobs';
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { describeSetup } from '../setup';
import { split } from '../storage/split';
import { Cluster } from './cluster';
import { mergeHere } from './merge-here';
import { follow, send } from './merge-on-worker';
import { Submission, type SubmitOptions } from './submission';

/** Beside these, the read and write options of `convert`. */
export interface ClusterConvertOptions extends SubmitOptions {
  readonly input: unknown;
  readonly output: unknown;
  readonly rejects?: string;
  readonly from: string;
  readonly to: string;
  readonly model?: string;
  readonly config?: string | false;
  readonly serializer?: string;
  readonly optionNames?: Conversion['optionNames'];
  readonly onProgress?: (progress: Progress) => void;
}

const isFileOrNew = (path: unknown): path is string =>
  typeof path === 'string' && statSync(path, { throwIfNoEntry: false })?.isFile() !== false;

/** Converts one file on the workers. */
export async function convertOnCluster(options: ClusterConvertOptions): Promise<ConvertSummary> {
  const { input, output, rejects, model, config, serializer, onWarning } = options;
  if (!isFileOrNew(input) || !isFileOrNew(output) || !isFileOrNew(rejects ?? output))
    throw new UsageError([
      'With ',
      { option: 'redis' },
      ', the input, the output and the rejects must be files on storage that the workers share.',
    ]);
  const project = await loadProject({
    model,
    config,
    serializer,
    onWarning,
    types: [options.from, options.to],
  });
  const [from, to] = [project.model.type(options.from).name, project.model.type(options.to).name];
  checkProjectIsKept(project, [output, rejects]);
  for (const message of warningsOf(pairOf(project, from, to))) onWarning(message);
  const conversion: Conversion = {
    input: resolve(input),
    inputName: input,
    stamp: stampOf(input),
    output: resolve(output),
    rejects: rejects === undefined ? undefined : resolve(rejects),
    from,
    to,
    fingerprint: fingerprint(project, from, to),
    options: fileOptionsIn(options),
    optionNames: options.optionNames,
  };
  checkDestinations(statSync(input), output, rejects);
  const observer: Observer = {
    advance: (_, read, bytesRead) =>
      options.onProgress?.({ read, bytesRead, totalBytes: conversion.stamp.size }),
    settle() {},
  };

  const outcome = await Cluster.use(options, async (cluster) => {
    const run = { cluster, project, observer, options, setup: describeSetup(project) };
    const submission = new Submission(run, conversion, 'convert');
    const outcome = await convert(submission).catch(submission.fail);
    await submission.close(outcome);
    return outcome;
  });
  if ('error' in outcome) throw Object.assign(new Error(), outcome.error);
  removeLeftovers([conversion.output, conversion.rejects]);
  for (const warning of outcome.summary.warnings) onWarning(warning);
  return outcome.summary;
}

async function convert(submission: Submission): Promise<Outcome> {
  await submission.open();
  const inParts = await split(submission.pair, submission.order);
  return inParts ? mergeHere(submission, inParts) : follow(submission, await send(submission));
}
