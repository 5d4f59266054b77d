import type { Command } from 'commander';
import type { ExplainFlags } from '../explain/run-explain';
import { withPairOptions } from '@fieldcast/command';

export function addExplain(program: Command): void {
  withPairOptions(program.command('explain'))
    .description('show where each target field comes from, and how it is converted')
    .option('--ir', 'also show the optimised intermediate representation')
    .option('--code', 'also show the generated code')
    .action(async (flags: ExplainFlags) => {
      const { runExplain } = await import('../explain/run-explain.js');
      await runExplain(flags);
    });
}
