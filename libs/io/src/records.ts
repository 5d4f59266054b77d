// Reading and writing records one at a time. Not covered by the compatibility promise.
export { checkHeader } from './detect/check-header';
export { type OpenInput, openInput } from './detect/open-input';
export { mapRecord, problemOf } from './pipeline/map-record';
export type { LastRecord, RecordType } from './read/binder';
export { createBinder, createReader } from './read/create-reader';
export type { InputLayout } from './read/layout';
export { JsonNumber, JsonObject, type JsonValue } from './read/parse-json';
export type { Problem } from './read/problem';
export { readBatches } from './read/read-records';
export { type Sample, sampleRows } from './read/sample-rows';
export { cellGetter, typeIn } from './write/table-columns';
export { createWriter } from './write/create-writer';
