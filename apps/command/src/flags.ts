import { type Command, InvalidArgumentError } from 'commander';

export interface ProjectFlags {
  readonly model?: string;
  readonly config?: string | false;
}

export interface PairFlags extends ProjectFlags {
  readonly from: string;
  readonly to: string;
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

export const withProjectOptions = (command: Command): Command =>
  command
    .option('--model <path>', "the model (default: the config's)")
    .option('--config <file>', 'the config file (default: the nearest fieldcast.config.*)')
    .option('--no-config', 'use no config file');

export const withPairOptions = (command: Command): Command =>
  withProjectOptions(command)
    .requiredOption('--from <type>', 'the source type')
    .requiredOption('--to <type>', 'the target type');

/** The flags that settle how a file is read. They are named as the library's options are. */
export const withReadOptions = (command: Command): Command =>
  command
    .option('--input-format <format>', 'csv, tsv, ndjson, json or xlsx (default: by extension or content)')
    .option('--encoding <name>', "the input's encoding, such as windows-1252 (default: UTF-8 or UTF-16)")
    .option('--delimiter <character>', "the input's delimiter, or tab (default: detected)")
    .option('--decimal <mark>', 'point or comma, in the numbers of a CSV input (default: detected)')
    .option(
      '--header-line <line>',
      'the line that holds the column names (default: detected)',
      positiveInteger,
    )
    .option('--sheet <name>', 'the sheet of an xlsx input')
    .option('--null <text>', 'the text that stands for null in CSV, read and written');
