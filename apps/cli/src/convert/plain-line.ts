import { flagOf, TEXT_OPTIONS } from '@fieldcast/command';
import type { ConvertFlags } from './run-convert';

const KEYS = ['from', 'to', 'model', 'config', 'serializer', 'output', 'rejects', ...TEXT_OPTIONS];
const TEXT_FLAGS = new Map([['-o', 'output'], ...KEYS.map((key) => [flagOf(key), key] as const)]);

const isText = (word: string | undefined): word is string => word === '-' || word?.startsWith('-') === false;

/**
 * Reads the usual `convert` line, since loading commander takes a tenth of a small job's time. Any other line, and
 * every wrong one, gives undefined and is commander's to read.
 */
export function readPlainLine([command, ...words]: readonly string[]):
  [input: string, ConvertFlags] | undefined {
  if (command !== 'convert') return undefined;
  const flags: Record<string, unknown> = {};
  let input: string | undefined;
  for (let word; (word = words.shift()) !== undefined;) {
    const key = TEXT_FLAGS.get(word);
    if (key && isText(words[0])) flags[key] = words.shift();
    else if (word === '-q' || word === '--quiet') flags['quiet'] = true;
    else if (isText(word) && input === undefined) input = word;
    else return undefined;
  }
  return input !== undefined && 'from' in flags && 'to' in flags
    ? [input, flags as unknown as ConvertFlags]
    : undefined;
}
