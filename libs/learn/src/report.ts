// How the command prints what was learnt. Not covered by the compatibility promise.
export { formatSummary } from './report/terminal';
