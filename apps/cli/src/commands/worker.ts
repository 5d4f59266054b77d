import type { Command } from 'commander';
import { cluster, type QueueFlags } from '../cluster';
import { withQueueOption } from './queue-options';
import { optionNames, positiveInteger, repeated, tell, warn } from '@fieldcast/command';

interface WorkerFlags extends QueueFlags {
  readonly redis: string;
  readonly root?: string[];
  readonly config?: string | false;
  readonly threads?: number;
  readonly stallTimeout?: number;
  readonly quiet?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

export function addWorker(program: Command): void {
  const command = program
    .command('worker')
    .description('do the jobs that `batch --redis` and `convert --redis` send')
    .requiredOption('--redis <url>', 'the Redis server');
  withQueueOption(command)
    .option(
      '--root <folder>',
      'a folder in which jobs may read and write; repeat for more (default: the current one)',
      repeated,
    )
    .option('--config <file>', 'the config file (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'use no config file')
    .option('--threads <count>', 'jobs at once (default: one a core)', positiveInteger)
    .option(
      '--stall-timeout <seconds>',
      "silence after which this worker's jobs go to others (default: 30)",
      positiveInteger,
    )
    .option('-q, --quiet', 'log only warnings')
    .action(work);
}

async function work(flags: WorkerFlags): Promise<void> {
  const onLog = flags.quiet ? () => {} : tell;
  const starting = cluster().startWorker({
    ...flags,
    roots: flags.root ?? ['.'],
    optionNames,
    onLog,
    onWarning: warn,
  });
  const stopped = new Promise<void>((resolve) => {
    const stop = () => {
      for (const signal of SIGNALS) process.off(signal, stop);
      resolve();
    };
    for (const signal of SIGNALS) process.on(signal, stop);
  });
  const worker = await starting;
  await stopped;
  onLog('Finishing the jobs in hand. A second signal stops at once.');
  await worker.stop();
}
