import { reportOutputFailure } from '@fieldcast/command';
import { Command } from 'commander';
import { addBatch } from './commands/batch';
import { addCheck } from './commands/check';
import { addConvert } from './commands/convert';
import { addExplain } from './commands/explain';
import { addGenerate } from './commands/generate';
import { addImport } from './commands/import';
import { addInfer } from './commands/infer';
import { addWorker } from './commands/worker';

const COMMANDS = [addConvert, addBatch, addWorker, addExplain, addGenerate, addCheck, addImport, addInfer];

/** Reads the process's command line, and runs it. */
export async function runProgram(): Promise<void> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { version } = require('@fieldcast/cli/package.json') as { version: string };
  const program = new Command('fieldcast')
    .description('Converts records between types, by what their field names say.')
    .version(version)
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  for (const add of COMMANDS) add(program);

  // Opening standard output takes time, and `convert` watches it itself if it uses it.
  if (process.argv[2] !== 'convert') process.stdout.on('error', reportOutputFailure);
  await program.parseAsync();
}
