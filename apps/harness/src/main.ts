import { reportFailure, reportOutputFailure } from '@fieldcast/command';
import { Command } from 'commander';
import { addCompare } from './commands/compare';
import { addProperties } from './commands/properties';

const { version } = require('@fieldcast/harness/package.json') as { version: string }; // eslint-disable-line @typescript-eslint/no-require-imports

const program = new Command('fieldcast-harness')
  .description('Proves mappers against a reference mapper and against legacy outputs.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

addProperties(program);
addCompare(program);

process.stdout.on('error', reportOutputFailure);
program.parseAsync().catch(reportFailure);
