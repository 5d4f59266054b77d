import { writeSync } from 'node:fs';
import { codeOf, type Message } from '@fieldcast/project';
import { escapeControls, wordingOf } from '@fieldcast/project/messages';
import { withFlags } from './flag-names';

const EXIT_CODES = new Map([
  ['DataError', 1],
  ['MappingError', 1],
  ['UsageError', 2],
  ['ModelError', 2],
  ['CompileError', 2],
]);

/** Prints what a command threw and sets the exit code. Errors go by name, which outlives a thread's border. */
export function reportFailure(error: unknown): void {
  // The parser of the command line has printed its own message.
  if (String(codeOf(error)).startsWith('commander.')) {
    process.exitCode = (error as { exitCode: number }).exitCode === 0 ? 0 : 2;
    return;
  }
  const { name, stack } = error instanceof Error ? error : new Error(String(error));
  // An error of the system, such as a full disk, is no fault to be traced.
  const isExpected = EXIT_CODES.has(name) || 'syscall' in Object(error);
  tell(`error: ${isExpected ? withFlags(wordingOf(error)) : stack}`);
  process.exitCode = EXIT_CODES.get(name) ?? 2;
}

/** A reader that closes the pipe, as `head` does, has all that it wants. */
export function reportOutputFailure(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') reportFailure(error);
}

/** Prints a line on standard error, where possible without the time that opening `process.stderr` takes. */
export function tell(line: string): void {
  let rest = Buffer.from(`${escapeControls(line, '\n\t')}\n`);
  try {
    // A Windows console needs the stream to translate the text.
    if (process.platform !== 'win32') rest = rest.subarray(writeSync(2, rest));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') return;
  }
  if (rest.length > 0) process.stderr.write(rest);
}

export function warn(message: Message): void {
  tell(`warning: ${withFlags(message)}`);
}
