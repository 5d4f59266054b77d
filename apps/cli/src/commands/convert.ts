import { positiveInteger, withPairOptions, withReadOptions, withWriteOptions } from '@fieldcast/command';
import type { Command } from 'commander';
import { runConvert } from '../convert/run-convert';
import { withSubmitOptions } from './queue-options';

export function addConvert(program: Command): void {
  const command = program
    .command('convert')
    .description('convert a file of records from one type to another')
    .argument(
      '<input>',
      'a CSV, TSV, NDJSON, JSON, xlsx or Parquet file, packed or not, or - for standard input',
    );
  withPairOptions(command)
    .option('-o, --output <file>', 'where to write (default: standard output)')
    .option(
      '--rejects <file>',
      'keep bad records here, or - for standard output, and go on (default: stop at the first)',
    )
    .option('--threads <count>', 'the most threads to use (default: one a core, up to 4)', positiveInteger);
  withWriteOptions(withReadOptions(command))
    .option('-q, --quiet', 'show no progress and no summary')
    .action(runConvert);
  withSubmitOptions(command);
}
