export { convert } from './convert/convert';
export { createConvertStream, createConvertWebStream } from './convert/streams';
export { DataError } from './errors';
export { UsageError } from '@fieldcast/project';
export type { ConvertOptions, ConvertStreamOptions } from './convert/convert-options';
export type { BuiltInFormat as Format, ConvertSummary, Progress } from './options';
export type { Config } from '@fieldcast/project';
