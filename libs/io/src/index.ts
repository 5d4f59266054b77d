export { convert } from './convert/convert';
export { createConvertStream, createConvertWebStream } from './convert/streams';
export { DataError, UsageError } from './errors';
export type { Format } from './formats';
export type { ConvertOptions, ConvertStreamOptions, ConvertSummary, Progress } from './options';
export type { Config } from './project/config';
