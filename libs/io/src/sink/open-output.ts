import type { Schema } from '@fieldcast/core';
import { createWriteStream, fstatSync, type Stats, statSync } from 'node:fs';
import { codeOf, fileError, UsageError } from '@fieldcast/project';
import { isGzipPath } from '../formats';
import type { Output } from '../options';
import type { Project } from '@fieldcast/project';
import { CsvWriter } from '../write/csv-writer';
import type { OutputLayout } from '../write/layout';
import { outputColumns } from '../write/table-columns';
import { fileSink, realTarget } from './file-sink';
import { type Sink, withErrors } from './sink';
import { gzipSink, nodeStreamSink, webStreamSink } from './stream-sink';

import { workbookSink } from '../xlsx/write-workbook';

function statsOf(output: Output): Stats | undefined {
  const { fd, path } = (typeof output === 'string' ? { path: output } : output) as {
    fd?: unknown;
    path?: unknown;
  };
  try {
    if (typeof fd === 'number') return fstatSync(fd);
    return typeof path === 'string' ? statSync(path, { throwIfNoEntry: false }) : undefined;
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

/** A device or a named pipe, which cannot be replaced by renaming. A closed pipe is the caller's to judge. */
const deviceSink = (path: string, signal?: AbortSignal) =>
  withErrors(nodeStreamSink(createWriteStream(path), signal), (error) =>
    codeOf(error) === 'EPIPE' || signal?.aborted ? error : fileError('write', path, error),
  );

/** The sink for a path or a stream. A path that ends in `.gz` is compressed. */
export function openSink(output: Output, signal?: AbortSignal): Sink {
  if (typeof output !== 'string')
    return 'getWriter' in output ? webStreamSink(output) : nodeStreamSink(output, signal);
  const stats = statsOf(output);
  if (stats?.isDirectory()) throw fileError('write', output, { code: 'EISDIR' });
  const sink = stats && !stats.isFile() ? deviceSink(output, signal) : fileSink(output);
  return isGzipPath(output) ? gzipSink(sink) : sink;
}

/** Puts what the format has around its records: a header, brackets or a workbook. */
export function framed(open: () => Sink, schema: Schema, layout: OutputLayout): Sink {
  switch (layout.format) {
    case 'ndjson':
      return open();
    case 'json':
      return between(open(), '[', 1, (isEmpty) => (isEmpty ? ']\n' : '\n]\n'));
    case 'csv': {
      const header = new CsvWriter(outputColumns(schema), layout).header();
      return between(open(), header, 0, () => '');
    }
    case 'xlsx': {
      const header = outputColumns(schema).map((column) => column.header);
      return workbookSink(open(), header);
    }
  }
}

/** `opening` takes the place of the first `replaced` bytes. */
export function between(
  sink: Sink,
  opening: string,
  replaced: number,
  closing: (isEmpty: boolean) => string,
): Sink {
  let isEmpty = true;
  return {
    async write(bytes) {
      if (bytes.length === 0) return;
      if (isEmpty) await sink.write(Buffer.from(opening));
      await sink.write(isEmpty ? bytes.subarray(replaced) : bytes);
      isEmpty = false;
    },
    async finish() {
      const rest = (isEmpty ? opening : '') + closing(isEmpty);
      if (rest) await sink.write(Buffer.from(rest));
      await sink.finish();
    },
    commit: () => sink.commit(),
    abort: () => sink.abort(),
  };
}
