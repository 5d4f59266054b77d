import { UsageError } from '@fieldcast/project';
import { type Command, InvalidArgumentError } from 'commander';
import type { SubmitFlags } from '../cluster';

const UNITS: Record<string, number> = { k: 2 ** 10, m: 2 ** 20, g: 2 ** 30 };

function size(text: string): number {
  const [, count, unit = ''] = /^([1-9]\d{0,5})([kmg])(?:i?b)?$/.exec(text.toLowerCase()) ?? [];
  if (!count) throw new InvalidArgumentError('It must be a size such as 512k, 32m or 1g.');
  return Number(count) * (UNITS[unit] as number);
}

export const withQueueOption = (command: Command): Command =>
  command
    .option('--queue <name>', 'the queue that submitters and workers share (default: default)')
    // The parser quotes what it does not know, such as a URL after a misspelt flag.
    .configureOutput({ outputError: (text, write) => write(text.replace(/:\/\/.*@/g, '://***@')) });

export const withSubmitOptions = (command: Command): Command =>
  withQueueOption(command.option('--redis <url>', 'run on the workers of this Redis server'))
    .option('--part-size <size>', 'with --redis, how much input makes a job (default: 32m)', size)
    .hook('preAction', () => {
      const { redis, queue, partSize, threads } = command.opts<SubmitFlags & { threads?: number }>();
      if (redis === undefined && (queue ?? partSize) !== undefined)
        throw new UsageError('--queue and --part-size need --redis.');
      if (redis !== undefined && threads !== undefined)
        throw new UsageError('With --redis the workers convert. Give --threads to `fieldcast worker`.');
    });
