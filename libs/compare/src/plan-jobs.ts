import { readManifest } from '@fieldcast/batch';
import { type loadProject, UsageError } from '@fieldcast/project';
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import type { CompareOptions, JobOptions } from './options';

type ProjectOptions = NonNullable<Parameters<typeof loadProject>[0]>;

/** The one pair of files that the options name, or those of their manifest, and where the project is. */
export function planJobs(options: CompareOptions): { projectOptions: ProjectOptions; jobs: JobOptions[] } {
  const { model, config, serializer, onWarning } = options;
  if (!('manifest' in options) || options.manifest === undefined) {
    const job = options as JobOptions;
    return {
      projectOptions: { model, config, serializer, onWarning, types: [job.from, job.to] },
      jobs: [job],
    };
  }
  const manifest = readManifest(options.manifest);
  const jobs = manifest.jobs.map(
    ({ input, legacy, from, to, key, ignore, tolerance, options: own }, index) => {
      if (legacy === undefined) {
        throw new UsageError(
          `${options.manifest}, job ${index + 1}: "legacy" is missing. It names the file to compare with.`,
        );
      }
      const criteria = { key: key ?? options.key, ignore, tolerance, shared: options };
      return {
        ...options,
        ...own,
        ...criteria,
        input: shortened(input),
        legacy: shortened(legacy),
        from,
        to,
      };
    },
  );
  const projectOptions = {
    model: model === undefined ? manifest.model : resolve(model),
    config: typeof config === 'string' ? resolve(config) : (config ?? manifest.config),
    serializer,
    cwd: dirname(manifest.path),
    jobTypes: [...new Set(jobs.flatMap(({ from, to }) => [from, to]))],
    onWarning,
  };
  return { projectOptions, jobs };
}

function shortened(path: string): string {
  const short = relative('.', path);
  return short === '' || short.startsWith('..') || isAbsolute(short) ? path : short;
}
