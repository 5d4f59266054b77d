import { reportFailure, reportOutputFailure } from '@fieldcast/command';
import { Command, CommanderError } from 'commander';
import { removeReportsNamedIn } from './commands/capture-flags';
import { addCompare } from './commands/compare';
import { addLearn } from './commands/learn';
import { addProperties } from './commands/properties';

const { version } = require('@fieldcast/harness/package.json') as { version: string }; // eslint-disable-line @typescript-eslint/no-require-imports

const program = new Command('fieldcast-harness')
  .description('Checks mappers against a reference mapper and against legacy outputs, and learns from those.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

addProperties(program);
addCompare(program);
addLearn(program);

process.stdout.on('error', reportOutputFailure);
program
  .parseAsync()
  .catch(async (error: unknown) => {
    if (error instanceof CommanderError && error.exitCode !== 0) await removeReportsNamedIn(process.argv);
    throw error;
  })
  .catch(reportFailure);
