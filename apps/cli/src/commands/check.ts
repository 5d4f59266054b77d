import type { Command } from 'commander';
import type { CheckFlags } from '../check/run-check';
import { withProjectOptions } from '@fieldcast/command';

export function addCheck(program: Command): void {
  withProjectOptions(program.command('check'))
    .description("find bad tags and defaults in every type, and compile the config's pairs")
    .option('--from <type>', 'the source type of one more pair')
    .option('--to <type>', 'its target type')
    .option('--pairs <file>', 'a JSON list of { "from", "to" }, in place of the config\'s pairs')
    .option('--suggest [types...]', 'list the types that these (default: --from) can fill completely')
    .option('--json', 'print the report as JSON')
    .action(async (flags: CheckFlags) => {
      const { runCheck } = await import('../check/run-check.js');
      await runCheck(flags);
    });
}
