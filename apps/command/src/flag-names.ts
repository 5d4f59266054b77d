import type { Message } from '@fieldcast/project';
import { spell } from '@fieldcast/project/messages';
import { flagOf, optionNames } from './flag-table';

/** A library's message, with the options that it mentions called by their flags. */
export function withFlags(message: Message): string {
  const mentioned = [message].flat().flatMap((part) => (typeof part === 'string' ? [] : part.option));
  return spell(message, {
    ...Object.fromEntries(mentioned.map((key) => [key, flagOf(key)])),
    ...optionNames,
  });
}
