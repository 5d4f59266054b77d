export { DataError } from './errors';
export { type Message, quote, UsageError } from '@fieldcast/project';
export type {
  BinaryFormat,
  BinaryInput,
  BinaryOutput,
  BinaryWriter,
  OpenTable,
  Row,
} from './formats/binary-format';
export type { Cell, DateCell, ErrorCell, NumberCell, ObjectCell, TextCell } from './formats/cells';
export type { Format } from './formats/format';
export type { DateField, FormatInput, FormatOutput, HeaderFit } from './formats/format-base';
export type {
  OpenText,
  RowScanner,
  ScanStep,
  Splitter,
  TextFormat,
  TextInput,
  TextWriter,
} from './formats/text-format';
export type { ReadOptions, WriteOptions } from './options';
export type { InputLayout, OutputLayout } from './read/layout';
export type { Problem } from './read/problem';
export type { OutputColumn } from './write/table-columns';
