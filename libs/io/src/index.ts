export { convert } from './convert/convert';
export { createConvertStream, createConvertWebStream } from './convert/streams';
export { DataError } from './errors';
export { UsageError } from '@fieldcast/project';
export type { Format } from './formats';
export type { ConvertOptions, ConvertStreamOptions, ConvertSummary, Progress } from './options';
export type { Config } from '@fieldcast/project';
