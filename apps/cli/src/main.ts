/* eslint-disable @typescript-eslint/no-require-imports -- a run loads only its own command */
import { reportFailure, reportOutputFailure } from '@fieldcast/command';
import { Command } from 'commander';

type AddCommand = (program: Command) => void;

const COMMANDS: Record<string, () => AddCommand> = {
  convert: () => (require('./commands/convert') as typeof import('./commands/convert')).addConvert,
  batch: () => (require('./commands/batch') as typeof import('./commands/batch')).addBatch,
  worker: () => (require('./commands/worker') as typeof import('./commands/worker')).addWorker,
  explain: () => (require('./commands/explain') as typeof import('./commands/explain')).addExplain,
  generate: () => (require('./commands/generate') as typeof import('./commands/generate')).addGenerate,
  check: () => (require('./commands/check') as typeof import('./commands/check')).addCheck,
  import: () => (require('./commands/import') as typeof import('./commands/import')).addImport,
  infer: () => (require('./commands/infer') as typeof import('./commands/infer')).addInfer,
};

const { version } = require('@fieldcast/cli/package.json') as { version: string };

const program = new Command('fieldcast')
  .description('Converts records between types, by what their field names say.')
  .version(version)
  .showHelpAfterError('Add --help to see the options.')
  .exitOverride();

const asked = process.argv[2] ?? '';
for (const [name, load] of Object.entries(COMMANDS)) {
  if (name === asked || !Object.hasOwn(COMMANDS, asked)) load()(program);
}

// Opening standard output takes time, and `convert` watches it itself if it uses it.
if (asked !== 'convert') process.stdout.on('error', reportOutputFailure);
program.parseAsync().catch(reportFailure);
