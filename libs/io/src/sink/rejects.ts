import { schema } from '@fieldcast/core';
import { codeOf, fileError, UsageError } from '@fieldcast/project';
import type { DataErrorDetails } from '../errors';
import { chooseFormat } from '../formats';
import type { Output } from '../options';
import { createWriter } from '../write/create-writer';
import { chooseOutputLayout } from '../write/layout';
import { framed, openSink } from './open-output';
import { type Sink, withErrors } from './sink';

export interface Reject extends DataErrorDetails {
  /** The whole record, as the input has it. */
  readonly text: string;
}

export interface RejectsSink extends Omit<Sink, 'write'> {
  write(rejects: readonly Reject[]): void | Promise<void>;
}

const FIELDS = {
  file: 'string',
  line: 'int64',
  record: 'int64',
  field: 'string?',
  value: 'string?',
  code: 'string',
  reason: 'string',
  text: 'string',
} as const;

const wellFormed = (text: string | undefined) => text?.replace(/[\ud800-\udfff]/gu, '\ufffd') ?? null;

/** Rejects follow their file's extension, and are NDJSON without one. */
export function openRejects(output: Output, escapeFormulas: boolean, signal?: AbortSignal): RejectsSink {
  if (typeof output === 'string' && chooseFormat(undefined, output) === 'xlsx') {
    throw new UsageError(
      `${output}: an xlsx cell cannot hold every record whole. Keep rejects as .ndjson or .csv.`,
    );
  }
  const type = schema('Reject', FIELDS);
  const layout = chooseOutputLayout(output, { escapeFormulas }, 'ndjson');
  const writer = createWriter(type, layout);
  // A reader may lose interest in the output, but rejects that nobody takes are lost, and the output with them.
  const explain = (error: unknown) =>
    codeOf(error) === 'EPIPE' ? fileError('write', 'the rejects', error) : error;
  const sink = framed(() => withErrors(openSink(output, signal), explain), type, layout);
  const print = ({ file, line, record, field, value, code, reason, text }: Reject) =>
    writer.write({
      file,
      line,
      record,
      field: wellFormed(field),
      value: wellFormed(value),
      code,
      reason: wellFormed(reason),
      text,
    });
  return { ...sink, write: (rejects) => sink.write(Buffer.from(rejects.map(print).join(''))) };
}
