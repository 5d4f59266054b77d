// How the command prints a comparison. Not covered by the compatibility promise.
export { formatJson } from './report/files';
export { formatSummary } from './report/terminal';
