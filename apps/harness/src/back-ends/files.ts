import type { Schema } from '@fieldcast/core';
import { describeFields, typesInFiles } from '@fieldcast/core/inspect';
import type { TextWriter } from '@fieldcast/io/format';
import { ChunkConverter, type Job, type Pair, sourceOf, targetOf } from '@fieldcast/io/jobs';
import { createWriter, type InputLayout } from '@fieldcast/io/records';
import { inFile, UNWRITABLE } from './in-file';
import { outcomeOfError, show, type RunResult } from './outcome';
import { compile, hasOverride, mapperFor, type BackEnd, type Subject } from './subject';

type Fields = Record<string, unknown>;

const CSV = { format: 'csv', delimiter: ',' } as const;

const isFlat = ({ fields }: Schema) =>
  fields.length > 0 && fields.every(({ type }) => type.kind !== 'record' && !('item' in type));

/**
 * An empty cell is `''` in a `string` that is not nullable, and else null, so each field loses one of the two.
 * A blank enum cell is null too.
 */
function survivesCsv({ mapper, from }: Pair): (record: Fields) => boolean {
  const fields = describeFields(mapper, from);
  return (record) =>
    fields.every(({ field: { name, type }, nullable }) => {
      const value = (Object.hasOwn(record, name) ? record[name] : null) ?? null;
      if (type.kind === 'string') return value !== (nullable ? '' : null);
      return typeof value !== 'string' || value.trim() !== '';
    });
}

function layoutsOf(format: 'csv' | 'ndjson', { from }: Pair): [InputLayout, Job['output']] {
  if (format === 'ndjson') return [{ format }, { format }];
  const columns = from.fields.map(({ name }) => name);
  return [
    { ...CSV, columns, decimalMark: '.' },
    { ...CSV, escapeFormulas: false },
  ];
}

function convertRow(converter: ChunkConverter, row: string, buffer: Buffer): RunResult {
  try {
    const { output, report } = converter.convert(Buffer.from(row), buffer, false);
    if (report.failure) return { kind: 'error', code: report.failure.code, path: report.failure.field ?? '' };
    return { kind: 'value', value: report.filtered > 0 ? undefined : Buffer.from(output).toString() };
  } catch (error) {
    return outcomeOfError(error);
  }
}

function pairOf(subject: Subject): Pair {
  const compiled = compile(subject, { backend: 'compiled' });
  return { mapper: mapperFor(subject), compiled, ...typesInFiles(compiled) };
}

const buffer = Buffer.from(new SharedArrayBuffer(1 << 17));

/**
 * What `convert` does to a row of a large file: the byte path, and the general path for what that leaves.
 * The row that comes out must be the in-memory result, written in the same format.
 */
export const throughFile = (name: string, format: 'csv' | 'ndjson'): BackEnd => ({
  name,
  run(subject, records) {
    if (hasOverride(subject, 'targetClass', 'factory', 'preserveReferences')) return [];
    const pair = pairOf(subject);
    const { from, to } = pair;
    if (format === 'csv' && !(isFlat(from) && isFlat(to))) return [];
    const [input, output] = layoutsOf(format, pair);
    const job = { file: name, firstLine: 1, input, output, keepsRejects: false, bytePath: true };
    // Modules come in two kinds, and each gets half of the pairs.
    const sharesCode = to.fields.length % 2 === 0;
    const converter = new ChunkConverter(pair, { ...job, sharesCode }, { isEager: true });
    const writer = createWriter(sourceOf(pair), output) as TextWriter;
    const callsFunctions = hasOverride(subject, 'compute', 'filter', 'converters');
    const survives = format === 'csv' ? survivesCsv(pair) : () => true;
    return records.map((record) => {
      const fields = inFile(record, { kind: 'record', schema: from, nullable: false });
      if (fields === UNWRITABLE || !survives(fields as Fields)) return undefined;
      // A user's function sees the record itself, and can tell 7 from 7n, or a missing key from null.
      const isAsGiven = show(fields) === show(record) && Object.keys(record).length === from.fields.length;
      if (callsFunctions && !isAsGiven) return undefined;
      return convertRow(converter, writer.write(fields as Fields), buffer);
    });
  },
  expect(outcome, subject) {
    if (outcome.kind !== 'value' || outcome.value === undefined) return outcome;
    const pair = pairOf(subject);
    const writer = createWriter(targetOf(pair), layoutsOf(format, pair)[1]) as TextWriter;
    return { kind: 'value', value: writer.write(outcome.value as Fields) };
  },
});
