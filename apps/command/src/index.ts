export { formatCount } from '@fieldcast/project';
export {
  type PairFlags,
  type ProjectFlags,
  positiveInteger,
  withPairOptions,
  withProjectOptions,
  withReadOptions,
} from './flags';
export { interruptible } from './interruptible';
export { reportFailure, reportOutputFailure, tell, warn } from './messages';
export { ProgressLine, formatDuration } from './progress-line';
