// The byte path: a WebAssembly module for each pair and layout. Not covered by the compatibility promise.
export { type ByteModule, compileByteModule, type Declined, printByteModule } from './compile-pair';
export type { ByteRequest } from './compile/frame';
export type { ByteLayout, CsvInput, CsvOutput, JsonInput, JsonOutput, NumberStyle } from './layout';
export { ByteConverter, type Stretch } from './run/byte-converter';
export { type CodePageDecoder, codePageDecoder } from './run/code-page';
export { copyBytes } from './run/copy-bytes';
export { prepareThread } from './run/machine';
export type { KeyReader } from './run/key-learner';
