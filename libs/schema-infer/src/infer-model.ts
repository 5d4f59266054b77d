import { loadModel, type Mapper } from '@fieldcast/core';
import { DataError } from '@fieldcast/io';
import type { Format } from '@fieldcast/io/format';
import { JsonObject, type Sample, sampleRows } from '@fieldcast/io/records';
import type { Input, ReadOptions } from '@fieldcast/io/settings';
import { type Message, quote } from '@fieldcast/project';
import type { Context, DateOrder, Inference } from './guess';
import { Observations } from './observations';
import { observeTable } from './observe-table';
import { proposeTypes } from './propose-types';
import { withPlainNames } from './tagged-names';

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
const LOOKS_LIKE_VALUE = /^\s*[+-]?\d[\d.,:/ -]*$/;

/** Proposes a type that reads the first records of an input, and that copies them without changing a value. */
export async function inferModel(input: Input, options: InferOptions): Promise<Inference> {
  const { name, mapper, read = {}, rows: limit = DEFAULT_ROWS, dateOrder } = options;
  const sample = await sampleRows(input, read, limit);
  const count = (sample.rows ?? sample.values ?? []).length;
  const [problem] = sample.problems;
  if (problem && count === 0) throw problem;

  const file = typeof input === 'string' ? input : 'standard input';
  const inference = sample.model
    ? withPlainNames(sample.model(name), name, mapper)
    : fromValues(sample, file, name, { mapper, dateOrder, decimalMark: sample.decimalMark });
  const warnings: (Message | false | undefined)[] = [
    ...sample.warnings,
    problem &&
      [
        `${sample.problems.length} bad ${sample.problems.length === 1 ? 'row was' : 'rows were'} left out. `,
        problem.wording ?? problem.message,
      ].flat(),
    count === limit &&
      !sample.model && [
        `Only the first ${limit} records were read, and later ones may not fit. Pass `,
        { option: 'rows' },
        ' to read more.',
      ],
    ...inference.warnings,
  ];
  return { ...inference, warnings: warnings.filter((warning) => warning !== false && warning !== undefined) };
}

function fromValues(sample: Sample, file: string, name: string, context: Context): Inference {
  const { names, warnings } = namesOf(sample.columns ?? [], file);
  const root = sample.columns
    ? observeTable({ names, rows: sample.rows!, cells: sample.cells! })
    : observeJson(sample, file);
  if (root.fields.size === 0)
    throw new DataError({ file, code: 'empty-input', reason: 'it has no fields to infer a type from.' });

  // The reader has the last word: it knows, for one, that 1.234 is unclear in a file with semicolons.
  let inference = proposeTypes(root, name, context);
  const misfits = misfitsIn(sample, inference, context.mapper);
  if (misfits.size > 0) inference = proposeTypes(root, name, context, misfits);
  return { ...inference, warnings: [...warnings, ...inference.warnings] };
}

function namesOf(columns: readonly string[], file: string): { names: string[]; warnings: Message[] } {
  const names = columns.map((column) => column.trim());
  const repeated = names.find((name, at) => name && names.indexOf(name) < at);
  const rename = { option: 'columns' };
  if (repeated !== undefined) {
    const reason = [
      'two columns have this name. Rename one, or name them all with ',
      rename,
      ' and ',
      { option: 'headerLine' },
      '.',
    ];
    throw new DataError({ file, field: repeated, code: 'duplicate-column', reason });
  }
  const warnings: Message[] = names.flatMap((name, at) =>
    name
      ? []
      : [
          [
            `Column ${at + 1} has no name, so it is left out. Name it, or name them all with `,
            rename,
            ' and ',
            { option: 'headerLine' },
            '.',
          ],
        ],
  );
  const value = names.find((name) => LOOKS_LIKE_VALUE.test(name));
  if (value !== undefined)
    warnings.push([
      `The column name ${quote(value)} looks like a value. If the file has no header row, pass `,
      rename,
      '.',
    ]);
  return { names, warnings };
}

function observeJson({ values = [] }: Sample, file: string): Observations {
  const root = new Observations();
  values.forEach((value, at) => {
    if (value instanceof JsonObject) return root.addJson(value);
    throw new DataError({ file, code: 'wrong-type', reason: `record ${at + 1} is not an object.` });
  });
  return root;
}

/** Why the reader refuses a value, by the path of its field without positions in lists. */
function misfitsIn(sample: Sample, { model, name }: Inference, mapper: Mapper): Map<string, Message> {
  const misfits = sample
    .read({ mapper, schema: loadModel(model).type(name) })
    .flatMap((read) => read.misfits);
  return new Map(
    misfits.map(({ field = '', value, reason }) => [
      field.replace(/\[\d+\]/g, ''),
      [`${quote(String(value))} is not read: `, reason].flat(),
    ]),
  );
}
