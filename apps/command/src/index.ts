export { formatCount } from '@fieldcast/project';
export {
  type PairFlags,
  type ProjectFlags,
  positiveInteger,
  withPairOptions,
  withProjectOptions,
  withSerializerOption,
  repeated,
  wholeNumber,
} from './flags';
export { flagOf, optionNames, takeLegacyOptions, TEXT_OPTIONS } from './flag-table';
export { withLegacyOptions, withReadOptions, withWriteOptions } from './file-flags';
export { interruptible } from './interruptible';
export { reportFailure, reportOutputFailure, tell, warn } from './messages';
export { ProgressLine, formatDuration } from './progress-line';
