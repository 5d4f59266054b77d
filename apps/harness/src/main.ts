import { Command } from 'commander';
import { addCompare } from './commands/compare';
import { addProperties } from './commands/properties';
import { reportFailure } from './failure';

const { version } = require('../package.json') as { version: string }; // eslint-disable-line @typescript-eslint/no-require-imports

const program = new Command('fieldcast-harness')
  .description('Proves mappers against a reference mapper and against legacy outputs.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

addProperties(program);
addCompare(program);

// A reader that closes the pipe, as `head` does, has all that it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = 2;
});
program.parseAsync().catch(reportFailure);
