// How comparisons are printed, for the command and for learn's reports. Not covered by the compatibility promise.
export { formatJson, removeOldReports } from './report/files';
export { htmlPage } from './report/html';
export { examplesTable, groupSection } from './report/html-examples';
export { formatSuites } from './report/junit';
export { type Markup, markup } from './report/markup';
export { exampleLines, formatSummary, groupLines } from './report/terminal';
export { counted, visible } from './report/wording';
