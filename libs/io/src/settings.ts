// The options of file jobs, and their checks. Not covered by the compatibility promise.
export { EXPECT, type Expectation, FILE_OPTIONS, READ_OPTIONS, checkOptions } from './option-forms';
export type { Input, ReadOptions, WriteOptions } from './options';
