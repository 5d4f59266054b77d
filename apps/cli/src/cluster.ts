import type { ClusterConvertOptions } from '@fieldcast/cluster/internal';
import { UsageError } from '@fieldcast/project';

export interface QueueFlags {
  readonly redis?: string;
  readonly queue?: string;
}

export interface SubmitFlags extends QueueFlags {
  readonly partSize?: number;
}

const ENTRY = '@fieldcast/cluster/internal';

/** The optional package. */
export function cluster(): typeof import('@fieldcast/cluster/internal') {
  try {
    require.resolve(ENTRY);
  } catch {
    throw new UsageError(
      '--redis needs a package that is not installed. Run: npm install @fieldcast/cluster',
    );
  }
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require(ENTRY) as ReturnType<typeof cluster>;
}

/** What takes the place of `convert` when there is a server. */
export function clusterConverter({ redis }: QueueFlags) {
  if (redis === undefined) return undefined;
  // It refuses a stream for the rejects itself, as for the input and the output.
  return (options: Omit<ClusterConvertOptions, 'redis' | 'rejects'>) =>
    cluster().convertOnCluster({ ...options, redis });
}
