import { isUtf8 } from 'node:buffer';
import { JsonText } from '@fieldcast/core';
import type { Cell } from '@fieldcast/io/format';
import type { ConvertedType, LogicalType, SchemaElement } from 'hyparquet';
import { parseFloat16 } from 'hyparquet/src/convert.js';
import { decimalCell, float32Cell, floatCell, readUnits } from './numbers';
import { countReader, dayCell, int96Cell, intervalText } from './times';

export type FromBytes = (bytes: Buffer, start: number, end: number) => Cell;

/** What the values of one column mean: the field that holds them, and how each becomes a cell. */
export type ValueType = { readonly type: string; readonly tags?: string; readonly isBase64?: boolean } & (
  { readonly fromBytes: FromBytes } | { readonly fromValue: (value: never) => Cell }
);

/** The most places that a `scale_N` tag takes. */
const MOST_SCALE = 30;

const timestamp = (unit: 'MILLIS' | 'MICROS'): LogicalType => ({
  type: 'TIMESTAMP',
  isAdjustedToUTC: true,
  unit,
});
const time = (unit: 'MILLIS' | 'MICROS'): LogicalType => ({ type: 'TIME', isAdjustedToUTC: true, unit });

/** Older writers have only these annotations. */
const CONVERTED: Partial<Record<ConvertedType, LogicalType>> = {
  UTF8: { type: 'STRING' },
  ENUM: { type: 'ENUM' },
  JSON: { type: 'JSON' },
  BSON: { type: 'BSON' },
  DATE: { type: 'DATE' },
  INTERVAL: { type: 'INTERVAL' },
  TIME_MILLIS: time('MILLIS'),
  TIME_MICROS: time('MICROS'),
  TIMESTAMP_MILLIS: timestamp('MILLIS'),
  TIMESTAMP_MICROS: timestamp('MICROS'),
  UINT_32: { type: 'INTEGER', bitWidth: 32, isSigned: false },
  UINT_64: { type: 'INTEGER', bitWidth: 64, isSigned: false },
};

function annotationOf({ logical_type, converted_type, scale = 0, precision = 0 }: SchemaElement) {
  if (logical_type?.type) return logical_type;
  if (converted_type === 'DECIMAL') return { type: converted_type, scale, precision };
  return converted_type && CONVERTED[converted_type];
}

const asItIs = (value: Cell) => value;

function textCell(bytes: Buffer, start: number, end: number): Cell {
  const text = bytes.toString('utf8', start, end);
  return text.includes('\ufffd') && !isUtf8(bytes.subarray(start, end))
    ? { kind: 'error', text, reason: 'the text is not valid UTF-8. Export it again in UTF-8.' }
    : text;
}

function jsonCell(bytes: Buffer, start: number, end: number): Cell {
  const text = textCell(bytes, start, end);
  if (typeof text !== 'string') return text;
  try {
    return new JsonText(text);
  } catch {
    return { kind: 'error', text, reason: 'the column is marked as JSON, and this is not.' };
  }
}

const uuidText: FromBytes = (bytes, start, end) =>
  bytes.toString('hex', start, end).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/** `hasBareText` is for writers that do not mark their text as such. */
export function valueTypeOf(element: SchemaElement, hasBareText: boolean): ValueType {
  const annotation = annotationOf(element);
  switch (annotation?.type) {
    case 'STRING':
    case 'ENUM':
      return { type: 'string', fromBytes: textCell };
    case 'JSON':
      return { type: 'json', fromBytes: jsonCell };
    case 'UUID':
      return { type: 'string', fromBytes: uuidText };
    case 'INTERVAL':
      return { type: 'string', fromBytes: intervalText };
    case 'FLOAT16':
      return {
        type: 'float64',
        fromBytes: (bytes, start) => floatCell(parseFloat16(bytes.subarray(start)) ?? NaN),
      };
    case 'DECIMAL':
      return decimalType(element, annotation.scale);
    case 'DATE':
      return { type: 'string', tags: 'date_yyyy_MM_dd', fromValue: dayCell };
    case 'TIME':
      return { type: 'string', tags: 'date_isoTime', fromValue: countReader('time', annotation.unit) };
    case 'TIMESTAMP':
      return annotation.isAdjustedToUTC
        ? { type: 'Date', fromValue: countReader('instant', annotation.unit) }
        : { type: 'string', tags: 'date_isoLocal', fromValue: countReader('dateTime', annotation.unit) };
    case 'INTEGER':
      if (annotation.isSigned || annotation.bitWidth < 32) return physicalType(element, hasBareText);
      return element.type === 'INT32'
        ? { type: 'int64', fromValue: (value: number) => value >>> 0 }
        : { type: 'decimal', fromValue: (value: bigint) => BigInt.asUintN(64, value) };
    default:
      return physicalType(element, hasBareText && !annotation);
  }
}

function decimalType({ type }: SchemaElement, scale: number): ValueType {
  const field = { type: 'decimal', tags: scale <= MOST_SCALE ? `scale_${scale}` : undefined };
  return type === 'INT32' || type === 'INT64'
    ? { ...field, fromValue: (units: number | bigint) => decimalCell(units, scale) }
    : { ...field, fromBytes: (bytes, start, end) => decimalCell(readUnits(bytes, start, end), scale) };
}

function physicalType({ type }: SchemaElement, isText: boolean): ValueType {
  switch (type) {
    case 'BOOLEAN':
      return { type: 'boolean', fromValue: asItIs };
    case 'INT32':
      return { type: 'int32', fromValue: asItIs };
    case 'INT64':
      return { type: 'int64', fromValue: asItIs };
    case 'FLOAT':
      return { type: 'float64', tags: 'checkFloat32', fromValue: float32Cell };
    case 'DOUBLE':
      return { type: 'float64', fromValue: floatCell };
    case 'INT96':
      return { type: 'Date', fromBytes: int96Cell };
    default:
      return isText
        ? { type: 'string', fromBytes: textCell }
        : {
            type: 'string',
            isBase64: true,
            fromBytes: (bytes, start, end) => bytes.toString('base64', start, end),
          };
  }
}
