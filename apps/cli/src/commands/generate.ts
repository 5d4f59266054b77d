import { type Command, Option } from 'commander';
import type { GenerateFlags } from '../generate/run-generate';
import { withProjectOptions } from '@fieldcast/command';

export function addGenerate(program: Command): void {
  withProjectOptions(program.command('generate'))
    .description('write pairs as typed TypeScript modules that need no compiler at run time')
    .option('--from <type>', "the source type (default: the config's pairs)")
    .option('--to <type>', 'the target type')
    .addOption(new Option('--pairs <file>', 'a JSON list of { "from", "to" }').conflicts(['from', 'to']))
    .option('-o, --output <path>', 'a .ts file for one pair, or a folder (default: standard output)')
    .option('--check', 'write nothing, and fail if the output is missing or stale')
    .addOption(
      new Option('--watch', 'generate again whenever the model or config changes').conflicts('check'),
    )
    .action(async (flags: GenerateFlags) => {
      if (flags.watch) await (await import('../generate/watch.js')).watchAndGenerate(flags);
      else await (await import('../generate/run-generate.js')).runGenerate(flags);
    });
}
