import { Command } from 'commander';
import { addCheck } from './commands/check';
import { addConvert } from './commands/convert';
import { addImport } from './commands/import';
import { addInfer } from './commands/infer';
import { reportFailure, reportOutputFailure } from './failure';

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

// Opening standard output takes time, and `convert` watches it itself if it uses it.
program.hook('preAction', (_, command) => {
  if (command.name() !== 'convert') process.stdout.on('error', reportOutputFailure);
});
program.parseAsync().catch(reportFailure);
