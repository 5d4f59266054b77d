import { CommanderError } from 'commander';

const EXIT_CODES = new Map([
  ['DataError', 1],
  ['UsageError', 2],
  ['ModelError', 2],
  ['CompileError', 2],
]);

/** Prints what a command threw and sets the exit code. Errors go by name, so that none has to be loaded. */
export function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : 2;
    return;
  }
  const { name, message, stack } = error instanceof Error ? error : new Error(String(error));
  process.stderr.write(`error: ${EXIT_CODES.has(name) ? message : stack}\n`);
  process.exitCode = EXIT_CODES.get(name) ?? 2;
}

export function warn(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}
