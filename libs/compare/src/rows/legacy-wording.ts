import { DataError } from '@fieldcast/io';
import { type Message, UsageError } from '@fieldcast/project';
import { wordingOf } from '@fieldcast/project/messages';

/** A reader's message, with the options that it mentions changed to those of the legacy file. */
export const ofLegacy = (message: Message): Message =>
  [message].flat().map((part) => {
    if (typeof part === 'string') return part;
    return { ...part, option: part.option === 'from' ? 'to' : `legacyOptions.${part.option}` };
  });

/** The same for what reading the legacy file threw. */
export function legacyError(error: unknown): unknown {
  const wording = ofLegacy(wordingOf(error));
  if (error instanceof DataError) return Object.assign(error, { wording });
  return error instanceof UsageError ? new UsageError(wording, { cause: error.cause }) : error;
}
