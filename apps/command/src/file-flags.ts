import { type Command, Option } from 'commander';
import { type Flag, legacyKey, longFlag, NEGATED, READ_FLAGS, WRITE_FLAGS } from './flag-table';
import { positiveInteger, repeated, wholeNumber } from './flags';

const PARSERS = {
  repeated,
  positive: positiveInteger,
  whole: wholeNumber(0),
  list: (text: string) => text.split(','),
};

function add(command: Command, flags: Record<string, Flag>, rename = (key: string) => key): Command {
  for (const [key, flag] of Object.entries(flags)) {
    const [argument, help, kind] = flag;
    const option = new Option(
      `${longFlag(rename(key), flag)} ${argument === NEGATED ? '' : argument}`.trimEnd(),
      help,
    );
    command.addOption(
      kind ? option.argParser(PARSERS[kind] as (text: string, earlier: unknown) => unknown) : option,
    );
    // The parser would make it `true`, which is not the same as leaving it unsaid.
    if (argument === NEGATED) command.setOptionValueWithSource(rename(key), undefined, 'default');
  }
  return command;
}

export const withReadOptions = (command: Command): Command => add(command, READ_FLAGS);
export const withWriteOptions = (command: Command): Command => add(command, WRITE_FLAGS);
/** The same flags again, for the legacy file of a comparison. */
export const withLegacyOptions = (command: Command): Command => add(command, READ_FLAGS, legacyKey);
