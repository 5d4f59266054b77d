import { createWriteStream, fstatSync, type Stats, statSync } from 'node:fs';
import { codeOf, fileError, type Project, UsageError } from '@fieldcast/project';
import type { Output } from '../options';
import { pastPipe } from '../stats';
import { descriptorNamed, descriptorSink } from './descriptors';
import { fileSink, realTarget } from './file-sink';
import { type Sink, withErrors } from './sink';
import { gzipSink, nodeStreamSink, webStreamSink } from './stream-sink';

function statsOf(output: Output): Stats | undefined {
  const { fd, path } = (typeof output === 'string' ? { path: output } : output) as {
    fd?: unknown;
    path?: unknown;
  };
  try {
    if (typeof fd === 'number') return pastPipe(fstatSync(fd));
    return typeof path === 'string' ? pastPipe(statSync(path, { throwIfNoEntry: false })) : undefined;
  } catch (error) {
    throw fileError('write', String(path), error);
  }
}

const isSameFile = (one?: Stats, other?: Stats) =>
  one !== undefined && one.isFile() && one.dev === other?.dev && one.ino === other.ino;

/** Refuses to write over the input, or twice to one file, by whatever names or links. */
export function checkDestinations(
  input: Stats | undefined,
  output: Output,
  rejects: Output | undefined,
): void {
  for (const [role, destination] of [
    ['output', output],
    ['rejects file', rejects],
  ] as const) {
    if (destination === undefined || !isSameFile(input, statsOf(destination))) continue;
    const name = typeof destination === 'string' ? ` ${destination}` : '';
    throw new UsageError(`The ${role}${name} is the input itself. Write to another file.`);
  }
  if (rejects === undefined) return;
  const pathOf = (destination: Output) => {
    try {
      return typeof destination === 'string' && !statsOf(destination) ? realTarget(destination) : Symbol();
    } catch {
      return Symbol();
    }
  };
  const isOneStream = typeof output !== 'string' && output === rejects;
  if (isOneStream || isSameFile(statsOf(output), statsOf(rejects)) || pathOf(output) === pathOf(rejects)) {
    throw new UsageError('The output and the rejects would go to the same file. Give each its own.');
  }
}

/** Refuses to write over the model or the config, which are JSON like many an output. */
export function checkProjectIsKept(
  { reference }: Project,
  destinations: readonly (Output | undefined)[],
): void {
  for (const destination of destinations) {
    const stats = destination === undefined ? undefined : statsOf(destination);
    for (const role of ['model', 'config'] as const) {
      const path = reference[role];
      if (!stats || !path || !isSameFile(stats, statsOf(path))) continue;
      throw new UsageError(`Cannot write ${path}: it is the ${role}. Write to another file.`);
    }
  }
}

/** The sink for a path or a stream. A path that ends in `.gz` is compressed. */
export function openSink(output: Output, signal?: AbortSignal, onWarning?: (message: string) => void): Sink {
  if (typeof output !== 'string')
    return 'getWriter' in output ? webStreamSink(output) : nodeStreamSink(output, signal);
  const sink = streamNamed(output, signal) ?? fileSink(output, onWarning);
  return /\.gz$/i.test(output) ? gzipSink(sink) : sink;
}

/** An open descriptor, a device or a named pipe, none of which can be replaced by renaming. */
function streamNamed(path: string, signal?: AbortSignal): Sink | undefined {
  const stats = statsOf(path);
  if (stats?.isDirectory()) throw fileError('write', path, { code: 'EISDIR' });
  const descriptor = stats && descriptorNamed(path);
  if (descriptor === undefined && stats?.isFile() !== false) return undefined;
  const sink =
    descriptor === undefined
      ? nodeStreamSink(createWriteStream(path), signal)
      : descriptorSink(descriptor, signal);
  // A closed pipe is the caller's to judge.
  return withErrors(sink, (error) =>
    codeOf(error) === 'EPIPE' || signal?.aborted ? error : fileError('write', path, error),
  );
}
