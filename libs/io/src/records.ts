// Reading and writing records one at a time. Not covered by the compatibility promise.
export { checkHeader } from './detect/check-header';
export { type OpenInput, openInput } from './detect/open-input';
export { createReader } from './read/create-reader';
export { JsonNumber, JsonObject, type JsonValue } from './read/json/parse-json';
export type { InputLayout } from './read/layout';
export { readRecords } from './read/read-records';
export type { Problem } from './read/record-reader';
export { type Sample, sampleRows } from './read/sample-rows';
export { createWriter } from './write/create-writer';
export type { OutputLayout } from './write/layout';
