import { createMapper, schema } from '@fieldcast/core';
import { codeOf, fileError, type Message, quote, UsageError } from '@fieldcast/project';
import { type OptionNames, spell } from '@fieldcast/project/messages';
import type { DataErrorDetails } from '../errors';
import { Formats } from '../formats/registry';
import type { TextWriter } from '../formats/text-format';
import type { Output } from '../options';
import { remembering } from '../remembering';
import { chooseOutputLayout, createWriter } from '../write/create-writer';
import { openSink } from './open-output';
import { framed } from './open-records';
import { type Sink, withErrors } from './sink';
import { bytesOfSpelled, type SpelledBytes, spellText } from '../spelled-bytes';

export interface Reject extends DataErrorDetails {
  /** The whole record, as the input has it. */
  readonly text: SpelledBytes;
}

export interface RejectsSink extends Omit<Sink, 'write'> {
  write(rejects: readonly Reject[]): void | Promise<void>;
}

export interface RejectsOptions {
  readonly escapeFormulas?: boolean;
  readonly optionNames?: OptionNames;
  readonly signal?: AbortSignal;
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

/** Rejects follow their file's extension, and are NDJSON without one. */
export function openRejects(
  output: Output,
  options: RejectsOptions,
  warn: (message: Message) => void,
): RejectsSink {
  const { escapeFormulas, optionNames, signal } = options;
  const formats = new Formats();
  const name = typeof output === 'string' ? output : 'the rejects';
  if (formats.choose(undefined, name)?.kind === 'binary')
    throw new UsageError(`${name}: rejects hold whole records as text. Keep rejects as .ndjson or .csv.`);
  const layout = chooseOutputLayout(output, { escapeFormulas }, formats.named('ndjson'), formats);
  const writer = createWriter(
    { mapper: createMapper({ rules: [] }), schema: schema('Reject', FIELDS) },
    layout,
  ) as TextWriter;
  // A reader may lose interest in the output, but rejects that nobody takes are lost, and the output with them.
  const explain = (error: unknown) =>
    codeOf(error) === 'EPIPE' ? fileError('write', 'the rejects', error) : error;
  const sink = framed(() => withErrors(openSink(output, signal, warn), explain), writer);
  const nameOf = remembering(spellText);
  const reasonOf = remembering((reason: Message) => spellText(spell(reason, optionNames)));
  const print = ({ file, line, record, field, value, code, reason, text }: Reject) =>
    writer.write({
      file: nameOf(file),
      line,
      record,
      field: field === undefined ? null : nameOf(field),
      value: value === undefined ? null : spellText(value),
      code: nameOf(code),
      reason: reasonOf(reason),
      text,
    });
  return {
    ...sink,
    write: (rejects) => sink.write(bytesOfSpelled(rejects.map(print).join(''))),
    finish() {
      const { formula } = writer;
      if (formula)
        warn(formulaWarning(name, { ...formula, value: bytesOfSpelled(formula.value).toString() }));
      return sink.finish();
    },
  };
}

export const formulaWarning = (
  place: string,
  { field, value }: { field: string; value: string },
): Message => [
  `${place}: a spreadsheet would run ${quote(value)} in column ${quote(field)} as a formula. It is written as it is; `,
  { option: 'escapeFormulas' },
  ' makes such cells text.',
];
