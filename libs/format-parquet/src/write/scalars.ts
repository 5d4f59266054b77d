import type { Field, FieldType, Schema } from '@fieldcast/core';
import type { BinaryOutput, DateField } from '@fieldcast/io/format';
import { type ColumnType, DATE, JSON_TEXT, type Physical, TEXT, type TypeFinder } from './column-types';
import { DecimalFinder } from './decimals';
import { ticksOf, TimeFinder } from './times';

const DAY = 86_400_000;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The spellings of a date that say nothing beyond its value. Any other was asked for, and stays text. */
const ISO_DATE_TAG = /_date_(iso|isoLocal|isoTime|yyyy_MM_dd)_/;
const KEEPS_SPELLING = /_(nullAs|inZone|slash|dot|X+|x+|ShortOffset\w*|VV|zzz)_/;

/** How the values of a field that is not nested are stored. */
export interface Scalar {
  readonly typing: ColumnType | TypeFinder;
  /** Takes a value that is not null, and may refuse it. */
  readonly prepare: (value: never) => Physical;
}

export interface FieldContext {
  readonly output: BinaryOutput;
  readonly owner: Schema;
  readonly field: Field;
  /** The field's dotted path, for messages. */
  readonly label: string;
}

const asItIs = (value: Physical) => value;

export function scalarOf(type: FieldType, context: FieldContext): Scalar {
  const { output, owner, field } = context;
  const words = `_${output.tagsOf(owner, field.name)}_`;
  const stored = (type: 'BOOLEAN' | 'INT32' | 'INT64' | 'FLOAT' | 'DOUBLE') => ({
    typing: { element: { type } },
    prepare: asItIs,
  });

  const isIsoText = type.kind === 'string' && ISO_DATE_TAG.test(words) && !KEEPS_SPELLING.test(words);
  const dates = type.kind === 'Date' || isIsoText ? output.datesIn(owner, field.name) : undefined;
  if (dates) return dateScalar(dates, context);
  switch (type.kind) {
    case 'boolean':
      return stored('BOOLEAN');
    case 'int32':
      return stored('INT32');
    case 'int64':
      return stored('INT64');
    case 'float64':
      return stored(words.includes('_checkFloat32_') ? 'FLOAT' : 'DOUBLE');
    case 'decimal':
      return { typing: new DecimalFinder(Number(/_scale_(\d\d?)_/.exec(words)?.[1] ?? 0)), prepare: String };
    case 'string':
    case 'enum':
      return textScalar(context);
    default:
      return { typing: { element: JSON_TEXT }, prepare: output.printJson(type) };
  }
}

const refuse = ({ output, label }: FieldContext, value: unknown, reason: string) =>
  output.refuse({ code: 'unwritable', field: label, value: String(value), reason });

export function textScalar(context: FieldContext): Scalar {
  const reason = 'the text holds half of a surrogate pair, which UTF-8 cannot hold. Mend it, or write JSON.';
  return {
    typing: { element: TEXT },
    prepare: (text: string) => (LONE_SURROGATE.test(text) ? refuse(context, text, reason) : text),
  };
}

function dateScalar(dates: DateField, context: FieldContext): Scalar {
  const cellOf = (value: unknown) =>
    dates.toCell(value) ?? refuse(context, value, 'it is no date, and its Parquet column holds dates.');
  return dates.kind === 'date'
    ? { typing: { element: DATE }, prepare: (value) => Math.floor(cellOf(value).milliseconds / DAY) }
    : { typing: new TimeFinder(dates.kind), prepare: (value) => ticksOf(cellOf(value)) };
}
