import { planJobs, ResultFiles } from '@fieldcast/compare/learning';
import { removeOldReports } from '@fieldcast/compare/report';
import type { ModelFile } from '@fieldcast/core';
import { loadProject, loadSetup } from '@fieldcast/project';
import { join, resolve } from 'node:path';
import type { Job } from './captures/capture';
import { Spool } from './captures/spool';
import { checkIsData, formatSettings, learntConfig } from './config/learnt-config';
import { CONFIG_FILE, MODEL_FILE, OutputFolder } from './config/output-folder';
import { learnAll } from './learn-all';
import { checkLearnOptions, type LearnOptions } from './options';
import { formatHtml } from './report/html';
import { formatJunit } from './report/junit';
import type { LearningReport } from './result';

/**
 * Learns a legacy system's mapping from an input and the file that it wrote for it, or from each such pair of a
 * manifest, and writes it to `fieldcast.config.json` in the folder `output`.
 *
 * Each target field gets the simplest explanation that a sample of the records bears out, which is then verified on
 * every record with the compiled mapper. A field that has none is named in the result, and left null in the config.
 *
 * @example
 * const { passed, config, pairs } = await learn({ input: 'in.csv', legacy: 'out.csv', output: 'learnt' });
 * for (const { field, explanation } of pairs[0].fields) console.log(`${field}: ${explanation}`);
 * if (passed) await convert({ input: 'tonight.csv', output: 'new.csv', config, from: 'Source', to: 'Target' });
 *
 * @throws UsageError or ModelError if the options or the model are wrong, or the folder has a config of your own.
 * @throws DataError if a file cannot be read or paired. With a manifest, such faults of one pair are in the result.
 */
export async function learn(options: LearnOptions): Promise<LearningReport> {
  const spool = new Spool();
  try {
    checkLearnOptions(options);
    return await learnInto(options, spool);
  } catch (error) {
    removeOldReports(options);
    throw error;
  } finally {
    spool.close();
  }
}

async function learnInto(options: LearnOptions, spool: Spool): Promise<LearningReport> {
  const named: { from?: string; to?: string } = 'manifest' in options ? {} : options;
  const { jobs: given, projectOptions } = planJobs({
    ...options,
    onProgress: undefined,
    from: named.from ?? 'Source',
    to: named.to ?? 'Target',
  });
  const bare = await loadSetup(projectOptions);
  const namesTypes = 'manifest' in options || options.from !== undefined;
  const hasModel = namesTypes && (projectOptions.model ?? bare.config.model) !== undefined;
  const project = hasModel ? await loadProject(projectOptions) : undefined;
  const setup = project ?? bare;
  checkIsData(setup);
  const folder = new OutputFolder(options.output, hasModel ? [CONFIG_FILE] : [CONFIG_FILE, MODEL_FILE]);
  const [configPath, ownModel] = [join(folder.path, CONFIG_FILE), resolve(folder.path, MODEL_FILE)];
  const model = project?.reference.model ?? ownModel;
  const used = [
    model,
    configPath,
    setup.configPath,
    'manifest' in options && options.manifest,
    ...given.flatMap(({ input, legacy }) => [input, legacy]),
  ];
  const reports = new ResultFiles<LearningReport>(options, used, { html: formatHtml, junit: formatJunit });
  try {
    const jobs: Job[] = [];
    for (const job of given)
      jobs.push({
        ...job,
        input: await spool.stored(job.input, 'input', options.signal),
        legacy: await spool.stored(job.legacy, 'legacy', options.signal),
      });
    const { lessons, vocabulary } = await learnAll(setup, jobs, options);
    const pairs = lessons.flatMap(({ listed }) => listed ?? []);
    const config = learntConfig(setup, resolve(folder.path), {
      model,
      pairs,
      vocabulary,
      keepsPairs: hasModel,
      serializer: options.serializer,
    });
    const hasLearnt = pairs.length > 0;
    if (hasLearnt)
      await folder.write({
        ...(!hasModel && {
          [MODEL_FILE]: `${formatSettings(joined(lessons.flatMap((lesson) => lesson.model ?? [])))}\n`,
        }),
        [CONFIG_FILE]: `${formatSettings(config)}\n`,
      });
    const passed = lessons.every(({ result }) => result.status === 'explained');
    const report: LearningReport = {
      version: 1,
      passed,
      config: hasLearnt ? configPath : undefined,
      vocabulary,
      pairs: lessons.map(({ result }) => result),
    };
    await reports.write(report);
    return report;
  } catch (error) {
    reports.abort();
    throw error;
  }
}

const joined = (models: readonly ModelFile[]): ModelFile => ({
  version: 1,
  types: Object.fromEntries(models.flatMap(({ types }) => Object.entries(types))),
});
