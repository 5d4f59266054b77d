import { Command } from 'commander';
import { addCheck } from './commands/check';
import { addConvert } from './commands/convert';
import { addImport } from './commands/import';
import { addInfer } from './commands/infer';
import { reportFailure } from './failure';

const { version } = require('../package.json') as { version: string }; // eslint-disable-line @typescript-eslint/no-require-imports

const program = new Command('fieldcast')
  .description('Converts records between types, by what their field names say.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

addConvert(program);
addCheck(program);
addImport(program);
addInfer(program);

// A reader that closes the pipe, as `head` does, has all that it wants.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') process.exitCode = 2;
});
program.parseAsync().catch(reportFailure);
