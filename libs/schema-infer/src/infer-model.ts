import { loadModel, type Mapper } from '@fieldcast/core';
import { DataError } from '@fieldcast/io';
import type { Format } from '@fieldcast/io/format';
import { JsonObject, type JsonValue, type Sample, sampleRows } from '@fieldcast/io/records';
import type { Input, ReadOptions } from '@fieldcast/io/settings';
import { type Message, quote } from '@fieldcast/project';
import type { Context, DateOrder, Inference } from './guess';
import { readHeaders } from './headers';
import { Observations } from './observations';
import { observeTable } from './observe-table';
import { proposeTypes } from './propose-types';

export interface InferOptions {
  /** For the records' type. A nested type is called `${name}.${key}`. */
  readonly name: string;
  /** With the rules that will read the model. */
  readonly mapper: Mapper;
  readonly read?: ReadOptions & { readonly formats?: readonly Format[] };
  /** The most records to read. */
  readonly rows?: number;
  /** Settles dates such as 01/02/2024. */
  readonly dateOrder?: DateOrder;
}

const DEFAULT_ROWS = 10_000;

/** Proposes a type that reads the first records of an input, and that copies them without changing a value. */
export async function inferModel(input: Input, options: InferOptions): Promise<Inference> {
  const { name, mapper, read = {}, rows: limit = DEFAULT_ROWS, dateOrder } = options;
  const sample = await sampleRows(input, read, limit);
  if (sample.model) return { model: sample.model(name), name, warnings: sample.warnings };

  const file = typeof input === 'string' ? input : 'standard input';
  const { columns, rows = [], cells = [], values = [], decimalMark } = sample;
  const objects = values.filter((value) => value instanceof JsonObject);
  const problems = [...sample.problems, ...problemsOfOthers(values, file)];
  const [problem] = problems;
  if (problem && rows.length + objects.length === 0) throw problem;

  const headers = readHeaders(columns ?? [], file);
  const root = columns ? observeTable({ names: headers.names, rows, cells }) : new Observations();
  for (const object of objects) root.addJson(object);
  if (root.fields.size === 0)
    throw new DataError({ file, code: 'empty-input', reason: 'it has no fields to infer a type from.' });

  const warnings = [...sample.warnings, ...headers.warnings];
  if (problem) {
    const count =
      problems.length === 1
        ? 'A bad record was left out: '
        : `${problems.length} bad records were left out. The first: `;
    warnings.push([count, problem.wording ?? problem.message].flat());
  }
  if (rows.length + values.length === limit) {
    const cut = `Only the first ${limit} records were read, and later ones may not fit. Pass `;
    warnings.push([cut, { option: 'rows' }, ' to read more.']);
  }
  return withWarnings(warnings, proposeReadable(sample, root, name, { mapper, dateOrder, decimalMark }));
}

function withWarnings(first: readonly Message[], inference: Inference): Inference {
  return { ...inference, warnings: [...first, ...inference.warnings] };
}

function problemsOfOthers(values: readonly JsonValue[], file: string): DataError[] {
  return values.flatMap((value, at) =>
    value instanceof JsonObject
      ? []
      : new DataError({ file, code: 'wrong-type', reason: `record ${at + 1} is not an object.` }),
  );
}

/** The reader has the last word: it knows, for one, that 1.234 is unclear in a file with semicolons. */
function proposeReadable(sample: Sample, root: Observations, name: string, context: Context): Inference {
  const untyped = new Map<string, Message>();
  // A column that becomes text no longer proves the decimal mark, so others may follow it.
  for (;;) {
    const inference = proposeTypes(root, name, context, untyped);
    const misfits = [...misfitsIn(sample, inference, context.mapper)];
    if (misfits.length === 0) return inference;
    const fresh = misfits.filter(([path]) => !untyped.has(path));
    for (const [path, why] of fresh) untyped.set(path, why);
    if (fresh.length > 0) continue;

    // No type reads some cells, such as a spreadsheet's errors, so those cost no field its type.
    for (const [path] of misfits) untyped.delete(path);
    const warnings = misfits.map(([path, why]) =>
      [`${JSON.stringify(`${inference.name}.${path}`)}: `, why].flat(),
    );
    return withWarnings(warnings, proposeTypes(root, name, context, untyped));
  }
}

/** Why a copy refuses a value, by the path of its field without positions in lists. */
function misfitsIn(sample: Sample, { model, name }: Inference, mapper: Mapper): Map<string, Message> {
  const schema = loadModel(model).type(name);
  const read = sample.read({ mapper, schema });
  const records = read.flatMap(({ record, misfits }) => (record && misfits.length === 0 ? [record] : []));
  const { failures } = mapper.compile(schema, schema).tryMapAll(records);
  const misfits = [
    ...read.flatMap((each) => each.misfits),
    ...failures.map(({ error: { path, value, reason } }) => ({ field: path, value, reason })),
  ];
  return new Map(
    misfits.map(({ field = '', value, reason }) => [
      field.replace(/\[\d+\]/g, ''),
      [`${quote(String(value))} is not read: `, reason].flat(),
    ]),
  );
}
