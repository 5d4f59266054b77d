import { type Command, Option } from 'commander';
import type { InferFlags } from '../infer/run-infer';
import { positiveInteger, withReadOptions } from '@fieldcast/command';

export function addInfer(program: Command): void {
  const command = program
    .command('infer')
    .description('propose a source type for a file of records, as a model file')
    .argument('<input>', 'any input of convert, or - for standard input')
    .option('--name <type>', "the type's name (default: from the file's)")
    .option('--rows <count>', 'the most records to read', positiveInteger, 10_000)
    .addOption(
      new Option('--date-order <order>', 'settles dates such as 01/02/2024').choices(['dmy', 'mdy', 'ymd']),
    )
    .option('--config <file>', 'the config file (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'use no config file');
  withReadOptions(command).action(async (input: string, flags: InferFlags) => {
    const { runInfer } = await import('../infer/run-infer.js');
    await runInfer(input, flags);
  });
}
